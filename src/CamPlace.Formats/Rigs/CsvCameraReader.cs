using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Rigs;

/// <summary>Reads a table with a camera in each row, as the <c>csv</c> export writes it or a person types it.</summary>
internal sealed class CsvCameraReader(CsvTable table, CsvRow row, string location)
{
    // A field of view is often given in whole degrees.
    private const double ToleranceDeg = 0.5;

    public static readonly string[] Columns =
        "name x y z yaw_deg pitch_deg roll_deg model width height fov_deg fx fy cx cy".Split(' ');

    /// <summary>The columns of a lens that is no pinhole.</summary>
    public static readonly string[] LensColumns = ["lens_model", "distortion", "limit_rad", "range_along_axis"];

    public static bool CanRead(string path) => Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";

    public static IReadOnlyList<Camera> Read(string path, SceneAxes axes, RigBuilder rig, Action<string> warn)
    {
        var table = CsvTable.Read(path, "camera", ["x", "y", "z", "yaw_deg", "pitch_deg"], RigBuilder.MaxCameras);
        if (table.Columns.Where(column => column != "").Except([.. Columns, .. LensColumns]).ToArray() is [_, ..] unknown)
            warn($"{path}: ignored the columns {string.Join(", ", unknown)}. A camera table has {string.Join(", ", Columns)}.");

        foreach (CsvRow row in table.Rows)
            new CsvCameraReader(table, row, $"{path}:{row.Line}").AddTo(rig, axes);
        return rig.Cameras(path);
    }

    private void AddTo(RigBuilder rig, SceneAxes axes)
    {
        string name = SpreadsheetText.Unmark(table.Text(row, "name"));
        var pose = new Pose(
            axes.ToWorld(new Vec3(table.Number(row, "x"), table.Number(row, "y"), table.Number(row, "z"))),
            Angle("yaw_deg", 360),
            Angle("pitch_deg", 90),
            Has("roll_deg") ? Angle("roll_deg", 360) : 0
        );

        // A row with a whole lens of its own can do without its model, as when the table comes from another config.
        bool hasLens = Has("width") && (Has("fx") || Has("fov_deg"));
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
        rig.Add(location, name, pose, model ?? rig.Closest(lens), lens);
    }

    /// <summary>The model's lens, changed by what the row gives.</summary>
    private Lens ReadLens(Lens? ofModel)
    {
        Lens lens = ofModel ?? default;
        if (Has("width") || Has("height"))
        {
            int width = RigBuilder.Side(location, table.Number(row, "width"));
            int height = RigBuilder.Side(location, table.Number(row, "height"));
            if ((width, height) != (lens.Width, lens.Height))
                lens = Resized(ofModel, width, height);
        }
        lens = lens with { CentreX = Optional("cx") ?? lens.CentreX, CentreY = Optional("cy") ?? lens.CentreY };

        if (Has("fx") || Has("fy"))
        {
            lens = lens with { FocalX = table.Number(row, "fx"), FocalY = Optional("fy") ?? table.Number(row, "fx") };
            lens = WithOwnModel(lens);
            double fieldDeg = double.RadiansToDegrees(lens.FieldOfView);
            return Optional("fov_deg") is { } stated && Math.Abs(stated - fieldDeg) > ToleranceDeg
                ? throw table.Error(row, $"fov_deg is {stated}, but fx gives {fieldDeg:0.##}°. Empty fov_deg, or fx and fy.")
                : lens;
        }
        if (LensColumns.FirstOrDefault(Has) is { } column)
            throw table.Error(row, $"{column} goes with focal lengths. Add fx, or empty {column}.");
        bool isZoomed = Has("fov_deg") && (lens.Model is null || Math.Abs(Angle("fov_deg", 360) - lens.FieldOfView) > 1e-4);
        return isZoomed ? RigBuilder.Zoomed(location, lens, Angle("fov_deg", 360)) : lens;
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

    private bool Has(string column) => table.Text(row, column) != "";

    private double? Optional(string column) => Has(column) ? table.Number(row, column) : null;

    private double Angle(string column, double limit) =>
        Math.Abs(table.Number(row, column)) <= limit
            ? double.DegreesToRadians(table.Number(row, column))
            : throw table.Error(row, $"{column} is {table.Text(row, column)}. Give degrees of no more than {limit} either way.");
}
