using System.Xml.Linq;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Exports;

/// <summary>A ROS 2 launch file of static transforms. As REP 103 asks, it is in metres with Z up.</summary>
internal sealed class RosExporter : IExporter
{
    /// <summary>From a body frame (forward, left, up) to an optical frame (right, down, forward).</summary>
    private static readonly Rotation BodyToOptical = Rotation.FromAxes(new(0, -1, 0), new(0, 0, -1), new(1, 0, 0));

    public string Name => "ros";

    public string DefaultPath => "cameras.launch.xml";

    public void Write(Rig rig, string path, Action<string> warn)
    {
        var parent = new XElement("arg", new XAttribute("name", "world_frame"), new XAttribute("default", "world"));
        var launch = new XElement("launch", parent);
        Vec3 sceneOrigin = rig.Axes.ToWorld(default(Vec3));
        foreach ((Camera camera, string name) in rig.Cameras.Zip(rig.NamesWith(char.IsAsciiLetterOrDigit)))
        {
            Pose pose = camera.Pose;
            var body = Rotation.FromAxes(pose.Forward, -pose.Right, -pose.Down);
            launch.Add(
                Publisher("$(var world_frame)", $"{name}_link", pose.Position - sceneOrigin, body),
                Publisher($"{name}_link", $"{name}_optical_frame", default, BodyToOptical),
                LensVariable(name, camera.Model.Lens)
            );
        }
        AtomicFile.Write(path, $"<?xml version=\"1.0\"?>\n{launch}\n");
    }

    /// <summary>A transform holds no lens, so it goes into a variable that only camplace reads, as YAML with no quotes.</summary>
    private static XElement LensVariable(string name, Lens lens)
    {
        string json = RecordWriter.ToJson(LensEntry.Of(lens)).Replace("\"", "", StringComparison.Ordinal);
        string value = string.Join(' ', json.Split('\n', StringSplitOptions.TrimEntries)).Trim();
        return new("let", new XAttribute("name", $"{name}_lens"), new XAttribute("value", value));
    }

    private static XElement Publisher(string parent, string child, Vec3 translation, Rotation rotation)
    {
        (double w, Vec3 q) = rotation;
        (string Flag, double Value)[] pose =
        [
            ("x", translation.X),
            ("y", translation.Y),
            ("z", translation.Z),
            ("qx", q.X),
            ("qy", q.Y),
            ("qz", q.Z),
            ("qw", w),
        ];
        string numbers = string.Join(' ', pose.Select(part => $"--{part.Flag} {Numbers.Join("", Math.Round(part.Value, 9))}"));
        return new(
            "node",
            new XAttribute("pkg", "tf2_ros"),
            new XAttribute("exec", "static_transform_publisher"),
            new XAttribute("name", $"tf_{child}"),
            new XAttribute("args", $"{numbers} --frame-id {parent} --child-frame-id {child}")
        );
    }
}
