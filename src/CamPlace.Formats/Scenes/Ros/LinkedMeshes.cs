using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Ros;

/// <summary>
/// Reads the meshes of a robot or a world, each once. As in RViz and Gazebo, a mesh keeps its unit but not its up axis.
/// </summary>
internal sealed class LinkedMeshes(Func<string, Model> read, Remarks remarks)
{
    private readonly Dictionary<string, Model> known = [];

    /// <summary>The mesh in metres, along the axes of its file.</summary>
    public Model Read(string path)
    {
        if (!known.TryGetValue(path, out Model? mesh))
            known[path] = mesh = ReadInMetres(path);
        return mesh;
    }

    private Model ReadInMetres(string path)
    {
        string name = Path.GetFileName(path);
        try
        {
            Model model = read(path);
            model = model.AsWritten ?? model;
            foreach (string note in model.Notes)
                remarks.Note($"in {name}, {note}");
            foreach (string doubt in model.Doubts)
                remarks.Doubt($"in {name}, {doubt}");
            return model.Transformed(Affine.Scaling(model.MetresPerUnit ?? 1));
        }
        catch (NoTrianglesException)
        {
            // CAD exporters write such a mesh for a link that is only a frame.
            remarks.Note("meshes that are empty add nothing", name);
            return new([]);
        }
    }
}
