import { expect, test } from 'vitest';
import { blankUserValue, propertiesJsonSchema } from '@common/edits/properties';

test('the JSON schema describes every key, nested ones too', () => {
  const schema = JSON.parse(propertiesJsonSchema());
  expect(Object.keys(schema.properties)).toEqual(['userData', 'materialParameters']);
  for (const key of ['type', 'min', 'max', 'step', 'choices', 'extensions', 'element', 'fields']) {
    expect(schema.$defs.property.properties[key].description).toBeTruthy();
  }
});

test('a new value starts within its description', () => {
  const description = {
    type: 'map',
    fields: { hits: { type: 'int', min: 3 }, team: { choices: ['red', 'blue'] } },
  } as any;
  expect(blankUserValue(description).value).toEqual({
    hits: { type: 'int', value: 3 },
    team: { type: 'string', value: 'red' },
  });
});
