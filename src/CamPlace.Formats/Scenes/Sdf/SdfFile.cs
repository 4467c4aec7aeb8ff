using System.Xml;
using System.Xml.Linq;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Ros;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>Reads the values of SDFormat's elements. A world spans many files, so each element knows its own.</summary>
internal static class SdfFile
{
    /// <summary>The root element of a world, a model or a model.config.</summary>
    public static XElement Load(string path, byte[] bytes) => LooseXml.Load(path, bytes).From(path);

    /// <summary>Marks a root element with the file that it stands for.</summary>
    public static XElement From(this XElement root, string path)
    {
        root.AddAnnotation(new Source(path));
        return root;
    }

    public static string FilePath(this XElement element) => element.AncestorsAndSelf().Last().Annotation<Source>()!.Path;

    public static string Location(this XElement element) => $"{element.FilePath()}:{((IXmlLineInfo)element).LineNumber}";

    public static InputException Error(this XElement element, string problem) => new($"{element.Location()}: {problem}");

    /// <summary>The text of an attribute. Null if it is absent or empty.</summary>
    public static string? AttributeText(this XElement? element, string name) => NotEmpty(element?.Attribute(name)?.Value);

    /// <summary>The text of a child. Null if it is absent or empty.</summary>
    public static string? Text(this XElement? element, string name) => NotEmpty(element?.Element(name)?.Value);

    public static string RequiredText(this XElement element, string name) =>
        element.Text(name) ?? throw element.Error($"<{element.Name}> needs a <{name}>. Add one.");

    public static bool IsTrue(string? text) => text?.ToLowerInvariant() is "true" or "1";

    public static double Number(this XElement owner, string name, double otherwise) => owner.Numbers(name, [otherwise])[0];

    public static Vec3 Vector(this XElement owner, string name, Vec3 otherwise)
    {
        double[] numbers = owner.Numbers(name, [otherwise.X, otherwise.Y, otherwise.Z]);
        return new(numbers[0], numbers[1], numbers[2]);
    }

    /// <summary>The numbers in a child, which must be as many as its default has.</summary>
    public static double[] Numbers(this XElement owner, string name, double[] otherwise)
    {
        // URDF and SDFormat 1.0 write values so. Taking the default instead would go unnoticed.
        if (owner.Attribute(name) is { } attribute)
            throw owner.Error($"SDFormat has no attribute {name} here. Write <{name}>{attribute.Value}</{name}>.");
        return owner.Text(name) is null ? otherwise : owner.Element(name)!.Numbers(otherwise.Length);
    }

    public static double[] Numbers(this XElement element, int count)
    {
        string wanted = count == 1 ? "a finite number" : $"{count} finite numbers";
        return SafeXml.TryNumbers(element.Value, count)
            ?? throw element.Error($"<{element.Name}> must hold {wanted}. Write decimal points, and spaces between numbers.");
    }

    /// <summary>The &lt;pose&gt; of an element, in the frame that it is relative to.</summary>
    public static Affine Pose(this XElement owner)
    {
        if (owner.Element("origin") is { } origin)
            throw origin.Error("SDFormat 1.2 and later have no <origin>. Write <pose>x y z roll pitch yaw</pose>.");
        if (owner.Text("pose") is null)
            return Affine.Identity;

        XElement pose = owner.Element("pose")!;
        bool isQuaternion = pose.AttributeText("rotation_format") switch
        {
            null or "euler_rpy" => false,
            "quat_xyzw" => true,
            var other => throw pose.Error($"'{other}' is no rotation_format. Use euler_rpy or quat_xyzw."),
        };
        double[] numbers = pose.Numbers(isQuaternion ? 7 : 6);
        var angles = new Vec3(numbers[3], numbers[4], numbers[5]);
        Affine rotation = isQuaternion
            ? Quaternions.Rotation(numbers.AsSpan(3)) ?? throw pose.Error(Quaternions.Zero)
            : Affine.Rotation(IsTrue(pose.AttributeText("degrees")) ? angles * (Math.PI / 180) : angles);
        return rotation with { Offset = new(numbers[0], numbers[1], numbers[2]) };
    }

    private static string? NotEmpty(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private sealed record Source(string Path);
}
