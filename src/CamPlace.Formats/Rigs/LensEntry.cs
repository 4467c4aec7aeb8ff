using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;

namespace CamPlace.Formats.Rigs;

internal enum LensKind
{
    Pinhole,
    RadialTangential,
    Fisheye,
    Panorama,
}

/// <summary>A lens as our own files hold it, with nothing lost. The centre of the first pixel is (0.5, 0.5).</summary>
internal sealed record LensEntry
{
    [Within(1, RigBuilder.MaxSide)]
    public required int Width { get; init; }

    [Within(1, RigBuilder.MaxSide)]
    public required int Height { get; init; }

    [Within(1e-3, 1e7)]
    public required double Fx { get; init; }

    [Within(1e-3, 1e7)]
    public required double Fy { get; init; }

    [Within(-1e6, 1e6)]
    public required double Cx { get; init; }

    [Within(-1e6, 1e6)]
    public required double Cy { get; init; }

    /// <summary>Null for a pinhole.</summary>
    public LensKind? Model { get; init; }

    /// <summary>In OpenCV's order.</summary>
    public IReadOnlyList<double>? Distortion { get; init; }

    /// <summary>The angle from the axis at which a fisheye's image ends. Degrees would not read back to the last digit.</summary>
    public double? LimitRad { get; init; }

    /// <summary>True where the fisheye model stands for an ordinary lens.</summary>
    public bool? RangeAlongAxis { get; init; }

    public static LensEntry Of(Lens lens)
    {
        var entry = new LensEntry
        {
            Width = lens.Width,
            Height = lens.Height,
            Fx = lens.FocalX,
            Fy = lens.FocalY,
            Cx = lens.CentreX,
            Cy = lens.CentreY,
        };
        return lens.Model switch
        {
            null => entry,
            RadialTangential radial => entry with { Model = LensKind.RadialTangential, Distortion = radial.Coefficients },
            Fisheye fisheye => entry with
            {
                Model = LensKind.Fisheye,
                Distortion = fisheye.Coefficients,
                LimitRad = fisheye.Limit == Fisheye.WidestAngle ? null : fisheye.Limit,
                RangeAlongAxis = fisheye.MeasuresAlongRay ? null : true,
            },
            Panorama => entry with { Model = LensKind.Panorama },
            _ => throw new ArgumentException($"No file format has the model {lens.Model}.", nameof(lens)),
        };
    }

    /// <param name="location">Where the lens is written, for messages.</param>
    public Lens ToLens(string location) => new(Width, Height, Fx, Fy, Cx, Cy) { Model = ToModel(location) };

    private LensModel? ToModel(string location)
    {
        if (Model != LensKind.Fisheye && (LimitRad is not null || RangeAlongAxis == true))
            throw new InputException($"{location}: limit_rad and range_along_axis are for a fisheye. Remove them.");
        if (Model == LensKind.Panorama)
        {
            return Distortion is [_, ..]
                ? throw new InputException($"{location}: a panorama has no distortion. Remove the coefficients.")
                : new Panorama();
        }

        LensModel? model = RigBuilder.Distortion(location, Distortion ?? [], Model == LensKind.Fisheye);
        if (model is not Fisheye fisheye)
            return model;
        double widest = RangeAlongAxis == true ? Math.PI / 2 - 1e-3 : Fisheye.WidestAngle + 1e-9;
        double limit = LimitRad ?? Fisheye.WidestAngle;
        return limit >= 1e-4 && limit <= widest
            ? new Fisheye(fisheye.K1, fisheye.K2, fisheye.K3, fisheye.K4, limit, RangeAlongAxis != true)
            : throw new InputException($"{location}: limit_rad is {limit}. Give radians above 0 and up to {widest:0.##}.");
    }
}
