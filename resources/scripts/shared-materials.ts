// Writes each material whose name starts with "Shared" to one folder, so that all models use the same file for it.
for (const { material } of model.findAll(Geometry)) {
  if (material.name.startsWith('Shared')) model.generateMaterial(material, `materials/${material.name}`);
}
