using System.Xml.Linq;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>
/// The &lt;state&gt; that Gazebo saves with a world. It holds where things were dragged to and how they were resized,
/// while the models above it keep the poses at which they were first put down.
/// </summary>
internal sealed class SdfState
{
    private readonly Dictionary<string, XElement> byScopedName = [];
    private readonly HashSet<string> deleted;

    public SdfState(XElement world)
    {
        XElement[] state = [.. world.Elements("state").Take(1)];
        deleted = [.. state.Elements("deletions").Elements("name").Select(name => name.Value.Trim())];
        Add(state.Elements(), "");
    }

    public bool IsDeleted(string scopedName) => deleted.Contains(scopedName);

    /// <summary>The pose of a model or a link in the world, if one was saved.</summary>
    public Affine? PoseOf(string scopedName) =>
        byScopedName.GetValueOrDefault(scopedName) is { } saved && saved.Element("pose") is not null ? saved.Pose() : null;

    public Vec3 ScaleOf(string scopedName) =>
        byScopedName.GetValueOrDefault(scopedName)?.Vector("scale", SdfGeometry.One) ?? SdfGeometry.One;

    private void Add(IEnumerable<XElement> elements, string prefix)
    {
        static bool IsSaved(XElement each) => each.Name.LocalName is "model" or "link" or "model_state" or "link_state";
        foreach (XElement saved in elements.Where(IsSaved))
        {
            string name = prefix + saved.AttributeText("name");
            byScopedName.TryAdd(name, saved);
            Add(saved.Elements(), name + SdfScope.Separator);
        }
    }
}
