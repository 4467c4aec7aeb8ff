using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads the matrices, lenses and poses of files that follow OpenCV's conventions.</summary>
internal static class OpenCvValues
{
    /// <summary>A key's value. Caliscope writes "null" for one that it lacks.</summary>
    public static Setting? Optional(this Mapping table, string key) =>
        table[key] is { } node and not (Scalar { IsNull: true } or Scalar { Text: "null" }) ? new(node, key, null) : null;

    public static Setting Required(this Mapping table, string key) =>
        table.Optional(key) ?? throw table.Location.Error($"the key '{Printable.Excerpt(key)}' is missing here. Add it.");

    public static Mapping Table(this Setting setting) =>
        setting.Node as Mapping ?? throw setting.Error("needs keys with values. Write the file again.");

    public static IEnumerable<Setting> Items(this Setting setting) =>
        (setting.Node as Sequence)?.Items.Select(item => setting with { Node = item })
        ?? throw setting.Error("needs a list. Write it in brackets.");

    /// <summary>The numbers, row by row, of nested lists or of a matrix with <c>data</c>.</summary>
    /// <param name="counts">How many there may be; any number if empty.</param>
    public static double[] Numbers(this Setting setting, params int[] counts)
    {
        Setting list = setting.Node is Mapping matrix ? setting with { Node = matrix.Required("data").Node } : setting;
        double[] numbers = [.. list.Items().SelectMany(item => item.Node is Sequence ? item.Numbers() : [item.Number()])];
        if (setting.Node is Mapping sized && sized.Optional("rows")?.Number() * sized.Optional("cols")?.Number() is { } stated)
            counts = stated == numbers.Length ? counts : [(int)stated];
        return counts.Length == 0 || counts.Contains(numbers.Length)
            ? numbers
            : throw setting.Error($"has {numbers.Length} numbers. Give {string.Join(" or ", counts)}, with decimal points.");
    }

    public static Vec3 Vector(this Setting setting)
    {
        double[] parts = setting.Numbers(3);
        return new(parts[0], parts[1], parts[2]);
    }

    /// <param name="camera">Its table, which in our own exports also says where a fisheye's image ends.</param>
    /// <param name="size">Null if the file states none.</param>
    public static Lens LensOf(
        Mapping camera,
        Setting matrix,
        Setting? distortion,
        bool isFisheye,
        double[]? size,
        CalibrationRequest request
    )
    {
        string location = $"{matrix.Node.Location}";
        if (matrix.Numbers(9) is not [var fx, var skew, var cx, 0, var fy, var cy, 0, 0, 1])
            throw matrix.Error("is no camera matrix. Write its rows as [fx, 0, cx], [0, fy, cy], [0, 0, 1].");
        if (Math.Abs(skew) > 1e-3 * Math.Abs(fx))
            request.Warn($"{location}: ignored the skew of {skew:0.##} pixels.");

        size ??= request.Resolution is [var width, var height] ? [width, height] : null;
        if (size is null)
        {
            size = [Math.Round(2 * cx), Math.Round(2 * cy)];
            request.Warn(
                $"{location}: no image size is given, so it is taken as {size[0]}×{size[1]}, twice the principal point. "
                    + "Set cameras.calibration.resolution."
            );
        }

        // OpenCV puts the centre of the first pixel at 0, and we at one half.
        var entry = new LensEntry
        {
            Width = RigBuilder.Side(location, size[0]),
            Height = RigBuilder.Side(location, size[1]),
            Fx = fx,
            Fy = fy,
            Cx = cx + 0.5,
            Cy = cy + 0.5,
            Model = isFisheye ? LensKind.Fisheye : null,
            Distortion = distortion?.Numbers(),
            LimitRad = camera.Optional("limit_rad")?.Number(),
            RangeAlongAxis = camera.Optional("range_along_axis")?.Flag(),
        };
        return RigBuilder.Checked(location, entry.ToLens($"{(distortion ?? matrix).Node.Location}"));
    }

    /// <summary>The image size under two keys; null if both are absent.</summary>
    public static double[]? SizeOf(Mapping table, string width, string height) =>
        (table.Optional(width) ?? table.Optional(height)) is null
            ? null
            : [table.Required(width).Number(), table.Required(height).Number()];

    public static bool IsFisheye(Setting? model) =>
        model?.Text().ToLowerInvariant() switch
        {
            null or "pinhole" or "plumb_bob" or "rational_polynomial" => false,
            "fisheye" or "equidistant" => true,
            _ => throw model!.Value.Error(
                "is no lens model that camplace has. Calibrate with plumb_bob, rational_polynomial or equidistant."
            ),
        };

    /// <param name="rotation">A Rodrigues vector or a matrix.</param>
    public static Extrinsics PoseOf(Setting rotation, Setting translation)
    {
        double[] r = rotation.Numbers(3, 9);
        if (r.Length == 9)
            return new(Rotation.FromRows($"{rotation.Node.Location}", r), translation.Vector());
        return rotation.Vector().Length <= 2 * Math.Tau
            ? new(Rotation.FromRodrigues(rotation.Vector()), translation.Vector())
            : throw rotation.Error("is over two full turns long. Give a Rodrigues vector, in radians.");
    }

    /// <summary>A calibration with the unit and up axis that a table states, or else those of its format.</summary>
    public static Calibration InFrame(IReadOnlyList<CalibratedCamera> cameras, Mapping? table, LengthUnit units, UpAxis up) =>
        new(
            cameras,
            (LengthUnit?)table?.Optional("units")?.Choice(typeof(LengthUnit)) ?? units,
            (UpAxis?)table?.Optional("up")?.Choice(typeof(UpAxis)) ?? up
        )
        {
            IsExport = table?["up"] is not null,
        };
}
