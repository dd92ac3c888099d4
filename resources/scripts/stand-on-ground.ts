// Moves the model so that it stands on y = 0, and lets it cast and receive shadows.
const root = model.getModelRoot();
const bound = root.getWorldBound();
if (bound) root.move(0, -bound.min.y, 0);
root.setShadowMode('CastAndReceive');
