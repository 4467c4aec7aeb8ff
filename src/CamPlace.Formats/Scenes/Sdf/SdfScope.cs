using System.Xml.Linq;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>
/// The members of a world or a model, and their poses in it by SDFormat's pose frame semantics.
/// All includes of a model share one scope.
/// </summary>
internal sealed class SdfScope
{
    public const string Separator = "::";

    private readonly Dictionary<string, SdfMember> byName = [];
    private readonly Dictionary<XElement, Affine> poses = [];
    private readonly Dictionary<string, Affine?> frames = [];

    public SdfScope(IReadOnlyList<SdfMember> members)
    {
        Members = members;

        // Before version 1.7, a joint could have the name of a link.
        foreach (SdfMember member in members.OrderBy(member => member.Element.Name == "joint"))
            byName.TryAdd(member.Name, member);
    }

    public IReadOnlyList<SdfMember> Members { get; }

    public Affine PoseOf(SdfMember member) => PoseOf(member, 0);

    /// <summary>The pose of a visual in its link.</summary>
    public Affine PoseIn(SdfMember link, XElement visual) =>
        RelativeTo(visual, 0) is { } frame ? Inverse(PoseOf(link)) * frame * visual.Pose() : visual.Pose();

    /// <summary>The inverse of a turn and a shift.</summary>
    private static Affine Inverse(Affine pose)
    {
        (Vec3 x, Vec3 y, Vec3 z, Vec3 offset) = pose;
        var turn = new Affine(new(x.X, y.X, z.X), new(x.Y, y.Y, z.Y), new(x.Z, y.Z, z.Z));
        return turn with { Offset = -turn.Direction(offset) };
    }

    private Affine PoseOf(SdfMember member, int depth)
    {
        XElement element = member.Element;
        if (poses.TryGetValue(element, out Affine pose))
            return pose;
        if (depth > SceneLimits.Nesting)
            throw element.Error($"the pose of '{member.Name}' is relative to itself. Correct a relative_to or attached_to.");

        // The pose of an include replaces that of its model.
        XElement posed = element.Element("pose") is null ? member.Definition ?? element : element;
        string? attachedTo = element.Name == "joint" ? element.Text("child") : element.AttributeText("attached_to");
        Affine frame = RelativeTo(element, depth) ?? (attachedTo is null ? Affine.Identity : Require(element, attachedTo, depth));
        pose = frame * posed.Pose();

        string? placement = element.Text("placement_frame") ?? member.Definition.AttributeText("placement_frame");
        if (placement is not null && member.Scope is { } inner)
            pose *= Inverse(inner.Require(element, placement, depth));
        return poses[element] = pose;
    }

    /// <summary>The frame that an element's pose names, if it names one.</summary>
    private Affine? RelativeTo(XElement element, int depth)
    {
        XElement? pose = element.Element("pose");
        if (pose.AttributeText("relative_to") is { } name)
            return Require(pose!, name, depth);

        // The attribute had this name before version 1.7. Gazebo ignored it then, so it need not name a frame.
        return pose.AttributeText("frame") is { } old && old != element.AttributeText("name") ? Frame(old, depth) : null;
    }

    private Affine Require(XElement user, string name, int depth) =>
        Frame(name, depth) ?? throw user.Error($"there is no frame, link, joint or model '{name}' here. Correct the name.");

    private Affine? Frame(string name, int depth)
    {
        if (!frames.TryGetValue(name, out Affine? frame))
            frames[name] = frame = FindFrame(name, depth + 1);
        return frame;
    }

    private Affine? FindFrame(string name, int depth)
    {
        if (byName.TryGetValue(name, out SdfMember? member))
            return PoseOf(member, depth);
        if (name is "__model__" or "world")
            return Affine.Identity;

        // A missing model is reported already. What is placed on one of its frames goes to its origin.
        if (name.Split(Separator, 2) is [var outer, var rest] && byName.TryGetValue(outer, out SdfMember? model))
            return PoseOf(model, depth) * (model.Scope is { } scope ? scope.Frame(rest, depth) : Affine.Identity);

        foreach (SdfMember merged in Members.Where(member => member.IsMerged))
        {
            if (merged.Scope?.Frame(name, depth) is { } frame)
                return PoseOf(merged, depth) * frame;
        }

        // A missing include may bring any name: its model's own, or, if merged, those of its members.
        bool MayHaveIt(SdfMember include) => include.IsMerged || include.Element.Text("name") is null;
        return Members.FirstOrDefault(each => each.IsMissing && MayHaveIt(each)) is { } missing ? missing.Element.Pose() : null;
    }
}

/// <summary>A model, include, actor, link, joint or frame.</summary>
/// <param name="Definition">For an include, what it includes, or null if that is missing. Otherwise the element itself.</param>
/// <param name="Scope">The members of a model or an actor.</param>
internal sealed record SdfMember(XElement Element, XElement? Definition, SdfScope? Scope)
{
    public string Name { get; } =
        (Element.Name == "include" ? Element.Text("name") : null) ?? Definition.AttributeText("name") ?? "";

    /// <summary>Whether the members of this include count as members of the model around it.</summary>
    public bool IsMerged => SdfFile.IsTrue(Element.AttributeText("merge"));

    public bool IsMissing => Definition is null;
}
