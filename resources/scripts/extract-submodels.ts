// Makes a model of its own of each object that has the custom property "submodel", and removes those marked "editorOnly".
for (const spatial of model.findAll()) {
  const path = spatial.getUserData('submodel');
  if (spatial.getUserData('editorOnly')) {
    spatial.removeFromParent();
  } else if (typeof path === 'string') {
    model.extractSubmodel(spatial, path);
    log.info(spatial.name, 'goes to', path);
  }
}
