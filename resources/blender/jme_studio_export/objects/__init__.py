"""Works out which objects the game gets, and with which meshes."""
