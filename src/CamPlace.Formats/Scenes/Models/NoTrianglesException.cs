using CamPlace.Core;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>A sound file with nothing in it. That refuses a part, but not the robot or world that names it as a mesh.</summary>
internal sealed class NoTrianglesException(string path)
    : InputException($"{path}: the file holds no triangles. Export the model as a mesh; points and lines block nothing.");
