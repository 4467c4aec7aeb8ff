using System.Xml;
using System.Xml.Linq;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads the <c>ros</c> export: a transform from the world to each camera's link, and a variable for its lens.</summary>
internal static class RosLaunchReader
{
    private const long MaxBytes = 16 << 20;
    private const string Link = "_link";

    public static Calibration Read(string path)
    {
        XElement root = SafeXml.Load(path, InputFile.ReadBytes(path, "launch", MaxBytes));
        if (root.Name != "launch")
            throw SafeXml.Error(path, root, "this is no launch file. Name one that camplace exported, or a Qualisys .qca.txt.");

        ILookup<string?, XElement> variables = root.Elements("let").ToLookup(let => let.Attribute("name")?.Value);
        List<CalibratedCamera> cameras = [];
        foreach (XElement node in root.Elements("node").Where(IsTransform))
        {
            string location = $"{path}:{((IXmlLineInfo)node).LineNumber}";
            string[] words = (node.Attribute("args")?.Value ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
            string child = After("child-frame-id");
            if (child.EndsWith("_optical_frame", StringComparison.Ordinal))
                continue;
            if (!child.EndsWith(Link, StringComparison.Ordinal) || After("frame-id") != "$(var")
                throw new InputException($"{location}: this transform is not from $(var world_frame) to NAME_link. Remove it.");

            string name = child[..^Link.Length];
            var body = Rotation.Checked(location, new(Number("qw"), new(Number("qx"), Number("qy"), Number("qz"))));
            var optical = Rotation.FromAxes(body.Apply(new(0, -1, 0)), body.Apply(new(0, 0, -1)), body.Apply(new(1, 0, 0)));
            Lens? lens = variables[$"{name}_lens"].FirstOrDefault() is { } variable ? ReadLens(path, variable) : null;
            cameras.Add(new(location, name, lens, Extrinsics.At(new(Number("x"), Number("y"), Number("z")), optical.Inverse)));

            string After(string flag) =>
                words.SkipWhile(word => word != $"--{flag}").ElementAtOrDefault(1)
                ?? throw new InputException($"{location}: the transform has no --{flag}. Export the cameras again.");

            double Number(string flag) => SafeXml.Numbers(path, node, $"--{flag}", After(flag), 1)[0];
        }
        return new(cameras, LengthUnit.M, UpAxis.Z) { IsExport = true };
    }

    private static bool IsTransform(XElement node) => node.Attribute("exec")?.Value == "static_transform_publisher";

    private static Lens ReadLens(string path, XElement variable)
    {
        var location = SourceLocation.InOption($"{path}:{((IXmlLineInfo)variable).LineNumber}");
        Node value = YamlTree.Parse(variable.Attribute("value")?.Value ?? "", location, numberLines: false);
        return RigBuilder.Checked($"{location}", new Binder().Bind<LensEntry>(value, "lens").ToLens($"{location}"));
    }
}
