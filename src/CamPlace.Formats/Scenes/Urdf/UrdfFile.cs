using System.Xml.Linq;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Ros;

namespace CamPlace.Formats.Scenes.Urdf;

/// <summary>The links and joints of a URDF file, checked to form one tree. Defaults follow the ROS specification.</summary>
internal sealed class UrdfFile
{
    private readonly string path;

    public UrdfFile(string path, byte[] bytes)
    {
        this.path = path;
        XElement robot = LooseXml.Load(path, bytes);
        if (robot.Name != "robot")
            throw Error(robot, $"a URDF file holds a <robot>, not a <{robot.Name}>. Check the file's type.");

        Name = robot.Attribute("name")?.Value ?? "";
        Links = ByName(robot.Elements("link"));
        OrderedDictionary<string, XElement> joints = ByName(robot.Elements("joint"));

        // Drake and Gazebo know a link of this name, so robots are fixed to it without declaring it.
        if (joints.Values.Elements("parent").Any(parent => parent.Attribute("link")?.Value == "world"))
            Links.TryAdd("world", new("link"));
        Joints = [.. joints.Values.Select(ReadJoint)];

        if (Joints.GroupBy(joint => joint.Child).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw Error(
                joints[twice.Last().Name],
                $"the link '{twice.Key}' is the child of two joints. A URDF must be a tree: remove one."
            );
        }
        string[] roots = [.. Links.Keys.Except(Joints.Select(joint => joint.Child))];
        if (roots.Length != 1)
        {
            throw Error(
                robot,
                $"a robot needs one link that is no joint's child, but this has {roots.Length}. "
                    + "Join its links into one tree."
            );
        }
    }

    public string Name { get; }

    public OrderedDictionary<string, XElement> Links { get; }

    public IReadOnlyList<UrdfJoint> Joints { get; }

    /// <summary>The &lt;origin&gt; of a joint or a visual.</summary>
    public Affine Origin(XElement owner)
    {
        XElement? origin = owner.Element("origin");
        Affine rotation = Affine.Rotation(Vector(origin, "rpy", default(Vec3)));
        if (Numbers(origin, "quat_xyzw", 4, required: false) is [_, ..] quaternion)
        {
            if (origin!.Attribute("rpy") is not null)
                throw Error(origin, "an <origin> has rpy or quat_xyzw, not both. Remove one.");
            rotation = Quaternions.Rotation(quaternion) ?? throw Error(origin, Quaternions.Zero);
        }
        return Affine.Translation(Vector(origin, "xyz", default(Vec3))) * rotation;
    }

    /// <param name="otherwise">Null if the attribute is required.</param>
    public Vec3 Vector(XElement? element, string name, Vec3? otherwise = null) =>
        Numbers(element, name, 3, required: otherwise is null) is [var x, var y, var z]
            ? new(x, y, z)
            : otherwise.GetValueOrDefault();

    public double Number(XElement? element, string name, double? otherwise = null) =>
        Numbers(element, name, 1, required: otherwise is null) is [var value] ? value : otherwise.GetValueOrDefault();

    public string Text(XElement element, string name) =>
        element.Attribute(name)?.Value.Trim() is { Length: > 0 } text
            ? text
            : throw Error(element, $"<{element.Name}> needs a {name}. Add one.");

    public InputException Error(XElement element, string problem) => SafeXml.Error(path, element, problem);

    private double[] Numbers(XElement? element, string name, int count, bool required) =>
        element is not null && (required || element.Attribute(name) is not null)
            ? SafeXml.Numbers(path, element, name, element.Attribute(name)?.Value, count)
            : [];

    private OrderedDictionary<string, XElement> ByName(IEnumerable<XElement> elements)
    {
        var named = new OrderedDictionary<string, XElement>();
        foreach (XElement element in elements)
        {
            if (!named.TryAdd(Text(element, "name"), element))
                throw Error(element, $"there are two of the {element.Name} '{Text(element, "name")}'. Rename one.");
        }
        return named;
    }

    private UrdfJoint ReadJoint(XElement joint)
    {
        string type = Text(joint, "type");
        JointKind kind = type switch
        {
            "revolute" or "continuous" => JointKind.Turning,
            "prismatic" => JointKind.Sliding,
            "fixed" or "floating" or "planar" => JointKind.Fixed,
            _ => throw Error(joint, $"'{type}' is no type of joint. Use revolute, continuous, prismatic or fixed."),
        };
        Vec3 axis = Vector(joint.Element("axis"), "xyz", new Vec3(1, 0, 0));
        if (kind != JointKind.Fixed && axis.Length == 0)
            throw Error(joint, "the axis of this joint has no direction. Give it one, such as xyz=\"0 0 1\".");

        // CAD exporters write limits of 0 to 0 where none were entered.
        var limits = new Interval(Limit(joint, "lower"), Limit(joint, "upper"));
        if (type == "continuous" || limits.Length < 0 || limits is { Min: 0, Max: 0 })
            limits = new(double.NegativeInfinity, double.PositiveInfinity);

        XElement? mimic = joint.Element("mimic");
        return new(
            Text(joint, "name"),
            kind,
            LinkOf(joint, "parent"),
            LinkOf(joint, "child"),
            Origin(joint),
            axis.Normalized(),
            limits
        )
        {
            Mimics = mimic is null ? null : (Text(mimic, "joint"), Number(mimic, "multiplier", 1), Number(mimic, "offset", 0)),
        };
    }

    /// <summary>A limit is no coordinate: exporters write 1e16, the largest double or "inf" for none.</summary>
    private double Limit(XElement joint, string end) =>
        joint.Element("limit")?.Attribute(end)?.Value.Trim().ToLowerInvariant() switch
        {
            "inf" or "+inf" or "infinity" => double.PositiveInfinity,
            "-inf" or "-infinity" => double.NegativeInfinity,
            { } text when Decimals.Parse(text) is { } limit => limit,
            _ => Number(joint.Element("limit"), end, 0),
        };

    private string LinkOf(XElement joint, string end)
    {
        XElement element = joint.Element(end) ?? throw Error(joint, $"this joint needs a <{end}>. Add one.");
        string link = Text(element, "link");
        return Links.ContainsKey(link) ? link : throw Error(element, $"there is no link '{link}'. Correct the name.");
    }
}
