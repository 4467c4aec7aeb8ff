using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Rigs;

/// <summary>Reads a table with a camera in each row: the terminal's, the report's, the export, or a typed one.</summary>
internal sealed class CsvCameraReader(CsvTable table, CameraColumns columns, CsvRow row, string location)
{
    // A field of view is often given in whole degrees.
    private const double ToleranceDeg = 0.5;

    // The terminal and the report round it to a tenth of a degree.
    private const double RoundingDeg = 0.05 + 1e-9;

    // How the terminal, after the name, and the report, as the mount, mark a camera of cameras.fixed.
    private const string FixedSuffix = " (fixed)";
    private const string FixedMount = "already installed";

    public static bool CanRead(string path) => Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".log";

    public static IReadOnlyList<Camera> Read(string path, SceneAxes axes, RigBuilder rig, Action<string> warn)
    {
        Column[] position = Column.Coordinates(axes.Units);
        var table = CsvTable.Read(path, "camera", [.. position, CameraColumns.Yaw, CameraColumns.Pitch], RigBuilder.MaxCameras);
        var columns = new CameraColumns(table, position);
        if (columns.Ignored is [_, ..] ignored)
        {
            warn(
                $"{path}: ignored the columns {Printable.Message(string.Join(", ", ignored))}. "
                    + $"A camera table has {string.Join(", ", CameraColumns.Exported)}."
            );
        }

        foreach (CsvRow row in table.Rows)
            new CsvCameraReader(table, columns, row, $"{path}:{row.Line}").AddTo(rig, axes);
        return rig.Cameras(path);
    }

    private void AddTo(RigBuilder rig, SceneAxes axes)
    {
        double[] position = Array.ConvertAll(columns.Position, column => table.Number(row, column));
        var pose = new Pose(
            axes.ToWorld(new Vec3(position[0], position[1], position[2])),
            Angle(CameraColumns.Yaw, 360),
            Angle(CameraColumns.Pitch, 90),
            Has(CameraColumns.Roll) ? Angle(CameraColumns.Roll, 360) : 0
        );
        (CameraModel model, Lens lens) = columns.HasLensSummary && Has(CameraColumns.Lens) ? FromSummary(rig) : FromColumns(rig);

        string name = columns.HasNames ? SpreadsheetText.Unmark(table.Text(row, CameraColumns.Name)) : "";
        bool isMarked = name.EndsWith(FixedSuffix, StringComparison.Ordinal);
        bool isFixed = isMarked || table.Text(row, CameraColumns.MountedOn) == FixedMount;
        rig.Add(location, isMarked ? name[..^FixedSuffix.Length] : name, pose, model, lens, isFixed);
    }

    private (CameraModel, Lens) FromSummary(RigBuilder rig)
    {
        string cell = table.Text(row, CameraColumns.Lens);
        LensSummary summary = LensSummary.Parse(cell)
            ?? throw table.Error(row, $"cannot read the lens '{Printable.Excerpt(cell)}'. Write one such as 90°, 1920×1080.");
        Lens ideal = summary.Ideal(location);
        CameraModel model = rig.Named(summary.Model ?? CameraModel.DefaultName) ?? rig.Closest(ideal);

        // The summary leaves out distortion and the principal point, which the model knows.
        bool isModelsLens = summary.HasKindAndSizeOf(model.Lens);
        if (isModelsLens && IsRounded(ideal.FieldOfView, model.Lens))
            return (model, model.Lens);
        Lens lens = isModelsLens && model.Lens.Model is null ? RigBuilder.Zoomed(location, model.Lens, ideal.FieldOfView) : ideal;
        return (model, RigBuilder.Checked(location, lens));
    }

    private (CameraModel, Lens) FromColumns(RigBuilder rig)
    {
        // A row with a whole lens of its own can do without its model, as when the table comes from another config.
        bool hasLens = Has("width") && (Has("fx") || Has(CameraColumns.Fov));
        string modelName = SpreadsheetText.Unmark(table.Text(row, "model"));
        CameraModel? model = rig.Named(modelName) ?? (modelName == "" && !hasLens ? rig.FirstModel : null);
        if (model is null && !hasLens)
        {
            throw table.Error(
                row,
                $"the config has no camera model '{modelName}'. "
                    + $"Name one of {rig.ModelNames}, or give width, height and fov_deg."
            );
        }

        Lens lens = RigBuilder.Checked(location, ReadLens(model?.Lens));
        return (model ?? rig.Closest(lens), lens);
    }

    /// <summary>The model's lens, changed by what the row gives.</summary>
    private Lens ReadLens(Lens? ofModel)
    {
        Lens lens = ofModel ?? default;
        if (ReadSize() is var (width, height) && (width, height) != (lens.Width, lens.Height))
            lens = Resized(ofModel, width, height);
        lens = lens with { CentreX = Optional("cx") ?? lens.CentreX, CentreY = Optional("cy") ?? lens.CentreY };

        if (Has("fx") || Has("fy"))
        {
            lens = lens with { FocalX = table.Number(row, "fx"), FocalY = Optional("fy") ?? table.Number(row, "fx") };
            lens = WithOwnModel(lens);
            double fieldDeg = double.RadiansToDegrees(lens.FieldOfView);
            return Optional(CameraColumns.Fov) is { } stated && Math.Abs(stated - fieldDeg) > ToleranceDeg
                ? throw table.Error(row, $"fov_deg is {stated}, but fx gives {fieldDeg:0.##}°. Empty fov_deg, or fx and fy.")
                : lens;
        }
        if (CameraColumns.OfLensModel.FirstOrDefault(name => Has(name)) is { } column)
            throw table.Error(row, $"{column} goes with focal lengths. Add fx, or empty {column}.");
        if (!Has(CameraColumns.Fov))
            return lens;
        double field = Angle(CameraColumns.Fov, 360);
        return ofModel is not null && IsRounded(field, lens) ? lens : RigBuilder.Zoomed(location, lens, field);
    }

    private static bool IsRounded(double fieldOfView, Lens lens) =>
        double.RadiansToDegrees(Math.Abs(fieldOfView - lens.FieldOfView)) <= RoundingDeg;

    private (int Width, int Height)? ReadSize()
    {
        if (Has("width") != Has("height"))
        {
            throw table.Error(
                row,
                "width and height are the image's size in pixels, and one is missing. "
                    + "Add it, or rename the column if it is a length, such as the mounting height."
            );
        }
        if (Has("width"))
            return Checked(table.Number(row, "width"), table.Number(row, "height"));
        if (!columns.HasResolution || !Has(CameraColumns.Resolution))
            return null;

        string cell = table.Text(row, CameraColumns.Resolution);
        return LensSummary.ParseSize(cell) is var (width, height)
            ? Checked(width, height)
            : throw table.Error(row, $"cannot read the resolution '{Printable.Excerpt(cell)}'. Write one such as 1920x1080.");

        (int, int) Checked(double across, double down) => (RigBuilder.Side(location, across), RigBuilder.Side(location, down));
    }

    private Lens Resized(Lens? ofModel, int width, int height) =>
        ofModel is { Model: not null } bent && !Has("fx")
            ? RigBuilder.Zoomed(location, bent.Resampled(width, height), bent.FieldOfView)
            : Lens.FromFieldOfView(width, height, ofModel?.FieldOfView ?? 1);

    /// <summary>A row with focal lengths describes its whole lens, so with no more than those it is a pinhole.</summary>
    private Lens WithOwnModel(Lens lens)
    {
        string[] coefficients = table.Text(row, "distortion").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        LensEntry entry = LensEntry.Of(lens) with
        {
            Model = (LensKind?)Cell("lens_model")?.Choice(typeof(LensKind)),
            Distortion = [.. coefficients.Select(text => SettingOf("distortion", text).Number())],
            LimitRad = Optional("limit_rad"),
            RangeAlongAxis = Cell("range_along_axis")?.Flag(),
        };
        return RigBuilder.Checked(location, entry.ToLens(location));

        Setting? Cell(string column) => Has(column) ? SettingOf(column, table.Text(row, column)) : null;

        Setting SettingOf(string column, string text) => new(new Scalar(new(location, ""), text, IsPlain: true), column, null);
    }

    private bool Has(Column column) => table.Text(row, column) != "";

    private double? Optional(Column column) => Has(column) ? table.Number(row, column) : null;

    private double Angle(Column column, double limit)
    {
        double degrees = table.Number(row, column);

        // A right angle in radians, such as 1.571, is often rounded up.
        return Math.Abs(degrees) <= limit + RoundingDeg
            ? double.DegreesToRadians(Math.Clamp(degrees, -limit, limit))
            : throw table.Error(
                row,
                $"{table.Header.Find(column)?.Text} is {table.Text(row, column)}. Give no more than {limit}° either way."
            );
    }
}
