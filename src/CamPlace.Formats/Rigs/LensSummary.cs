using System.Text.RegularExpressions;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Rigs;

/// <summary>A lens as the report's mounting table gives it, such as "dome: 90.0° fisheye, 1920×1080".</summary>
/// <param name="Model">The name of the camera's model; null if it has none.</param>
internal sealed partial record LensSummary(string? Model, double FovDeg, LensKind Kind, double Width, double Height)
{
    private const string FovPattern = "(?<fov>[0-9]{1,3}([.,][0-9]+)?) ?[" + UnitSet.DegreeSigns + "]";
    private const string SizePattern = "(?<width>[0-9]{1,9}) ?[xX×] ?(?<height>[0-9]{1,9})";

    /// <summary>Null for any other text.</summary>
    public static LensSummary? Parse(string cell)
    {
        Match match = Summary().Match(cell);
        if (!match.Success)
            return null;
        string? model = match.Groups["model"].Success ? match.Groups["model"].Value : null;
        LensKind kind = match.Groups["kind"] is { Success: true } word
            ? Enum.Parse<LensKind>(word.Value, ignoreCase: true)
            : LensKind.Pinhole;
        return new(model, NumberIn(match, "fov"), kind, NumberIn(match, "width"), NumberIn(match, "height"));
    }

    /// <summary>The pixels of a text such as 1920x1080; null for any other.</summary>
    public static (double Width, double Height)? ParseSize(string cell) =>
        Size().Match(cell) is { Success: true } match ? (NumberIn(match, "width"), NumberIn(match, "height")) : null;

    public bool HasKindAndSizeOf(Lens lens)
    {
        LensKind kind = lens.Model switch
        {
            Panorama => LensKind.Panorama,
            { MeasuresAlongRay: true } => LensKind.Fisheye,
            _ => LensKind.Pinhole,
        };
        return kind == Kind && lens.Width == Width && lens.Height == Height;
    }

    /// <summary>Such a lens with no distortion and a central principal point.</summary>
    public Lens Ideal(string location)
    {
        const double AnyField = 1;
        Func<int, int, double, Lens> create = Kind switch
        {
            LensKind.Fisheye => Lens.IdealFisheye,
            LensKind.Panorama => Lens.Panoramic,
            _ => Lens.FromFieldOfView,
        };

        // Zooming checks the field of view against the limits of the kind.
        Lens lens = create(RigBuilder.Side(location, Width), RigBuilder.Side(location, Height), AnyField);
        return RigBuilder.Zoomed(location, lens, double.DegreesToRadians(FovDeg));
    }

    private static double NumberIn(Match match, string group) => CsvTable.Parse(match.Groups[group].Value) ?? double.NaN;

    [GeneratedRegex($"^((?<model>.+): ?)?{FovPattern}( (?<kind>fisheye|panorama))?[,;]? ?{SizePattern}$")]
    private static partial Regex Summary();

    [GeneratedRegex($"^{SizePattern}$")]
    private static partial Regex Size();
}
