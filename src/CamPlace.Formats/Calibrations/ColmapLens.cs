using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>COLMAP's camera models. Its first pixel's centre is (0.5, 0.5), as ours is.</summary>
internal static class ColmapLens
{
    private const string Undistort = "Run 'colmap image_undistorter' and use the PINHOLE model that it writes.";

    /// <summary>With the number by which a binary model knows each.</summary>
    private static readonly (int Id, string Name, string Parameters)[] Models =
    [
        (0, "SIMPLE_PINHOLE", "f cx cy"),
        (1, "PINHOLE", "fx fy cx cy"),
        (2, "SIMPLE_RADIAL", "f cx cy k1"),
        (3, "RADIAL", "f cx cy k1 k2"),
        (4, "OPENCV", "fx fy cx cy k1 k2 p1 p2"),
        (5, "OPENCV_FISHEYE", "fx fy cx cy k1 k2 k3 k4"),
        (6, "FULL_OPENCV", "fx fy cx cy k1 k2 p1 p2 k3 k4 k5 k6"),
        (8, "SIMPLE_RADIAL_FISHEYE", "f cx cy k1"),
        (9, "RADIAL_FISHEYE", "f cx cy k1 k2"),
    ];

    /// <summary>The name of a binary file's model, and how many parameters follow it.</summary>
    public static (string Name, int Count) ModelOf(string location, int id) =>
        Array.Find(Models, model => model.Id == id) is { Name: not null } known
            ? (known.Name, known.Parameters.Split(' ').Length)
            : throw Unknown(location, $"number {id}");

    public static Lens Read(string location, string model, double width, double height, double[] values)
    {
        string[] names = Array.Find(Models, known => known.Name.Equals(model, StringComparison.OrdinalIgnoreCase))
            .Parameters?.Split(' ') ?? throw Unknown(location, $"'{Printable.Excerpt(model)}'");
        if (values.Length != names.Length)
        {
            throw new InputException(
                $"{location}: {values.Length} parameters where {model} has {names.Length}. Write {string.Join(' ', names)}."
            );
        }

        bool isFisheye = model.EndsWith("FISHEYE", StringComparison.OrdinalIgnoreCase);
        double[] distortion = [.. (isFisheye ? "k1 k2 k3 k4" : "k1 k2 p1 p2 k3 k4 k5 k6").Split(' ').Select(Of)];
        var lens = new Lens(
            RigBuilder.Side(location, width),
            RigBuilder.Side(location, height),
            Of("f") + Of("fx"),
            Of("f") + Of("fy"),
            Of("cx"),
            Of("cy")
        );
        return RigBuilder.Checked(location, lens with { Model = RigBuilder.Distortion(location, distortion, isFisheye) });

        double Of(string name) => values.ElementAtOrDefault(Array.IndexOf(names, name));
    }

    private static InputException Unknown(string location, string model) =>
        new(
            $"{location}: the camera model {model} is not one of {string.Join(", ", Models.Select(known => known.Name))}. "
                + Undistort
        );
}
