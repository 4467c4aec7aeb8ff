using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>What a PLY file holds, with its vertices in the file's order.</summary>
/// <param name="Colours">Each vertex's red, green, blue and alpha as they are stored, if they were asked for.</param>
internal sealed record PlyMesh(Vec3[] Vertices, FaceList Faces, float[] Colours);
