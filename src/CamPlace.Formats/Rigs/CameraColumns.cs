using CamPlace.Formats.Files;

namespace CamPlace.Formats.Rigs;

/// <summary>The columns of a camera table, under the headings of the <c>csv</c> export, the terminal and the report.</summary>
internal sealed class CameraColumns
{
    public static readonly string[] Exported =
        "name x y z yaw_deg pitch_deg roll_deg model width height fov_deg fx fy cx cy".Split(' ');

    /// <summary>The columns of a lens that is no pinhole.</summary>
    public static readonly string[] OfLensModel = ["lens_model", "distortion", "limit_rad", "range_along_axis"];

    public static readonly Column Name = new("name", "camera", "camera_name");

    public static readonly Column Yaw = new("yaw_deg", "yaw", "pan")
    {
        Units = UnitSet.Degrees,
        Meaning = "Yaw, or pan, runs anticlockwise from the scene's +x axis: convert an angle from north or from a wall.",
    };

    public static readonly Column Pitch = new("pitch_deg", "pitch", "tilt")
    {
        Units = UnitSet.Degrees,
        Meaning = "Pitch, or tilt, is 0 when level and negative downward.",
    };

    public static readonly Column Roll = new("roll_deg", "roll") { Units = UnitSet.Degrees };
    public static readonly Column Fov = new("fov_deg", "fov", "hfov", "field_of_view") { Units = UnitSet.Degrees };
    public static readonly Column Resolution = new("resolution", "resolution_(px)");
    public static readonly Column Lens = new("lens");
    public static readonly Column MountedOn = new("mounted_on");

    /// <summary>What the terminal and the report print that follows from the pose.</summary>
    private static readonly Column[] Derived =
    [
        new("storey"),
        new("room"),
        new("above_floor"),
        new("contribution", "contributes"),
    ];

    private static readonly Column[] OfLens = [Fov, .. "model width height fx fy cx cy".Split(' '), .. OfLensModel];

    /// <param name="position">The columns x, y and z.</param>
    public CameraColumns(CsvTable table, Column[] position)
    {
        table.Header.CheckUnitsAreClear(position);
        table.Header.CheckUnitsAreClear(Yaw, Pitch, Roll);
        Position = position;

        // People's own tables have these two headings too, over remarks such as "2.8 mm" and "4 MP".
        HasResolution = !table.Has("width") && Cells(Resolution).Any(cell => LensSummary.ParseSize(cell) is not null);
        HasLensSummary = !HasResolution && !OfLens.Any(table.Has) && Cells(Lens).Any(cell => LensSummary.Parse(cell) is not null);

        // A table in the export's words may have the make of each camera under 'camera', and no names.
        bool hasMakes = table.Header.Find(Yaw)?.Text.EndsWith("deg", StringComparison.OrdinalIgnoreCase) == true
            && table.Header.Find(Name)?.Text.Equals(Name.Name, StringComparison.OrdinalIgnoreCase) == false
            && Cells(Name).Where(cell => cell != "").CountBy(cell => cell).Any(name => name.Value > 1);
        HasNames = !hasMakes;

        List<Column> known = [.. position, Yaw, Pitch, Roll, MountedOn, .. OfLens, .. Derived];
        if (HasNames)
            known.Add(Name);
        if (HasResolution)
            known.Add(Resolution);
        if (HasLensSummary)
            known.Add(Lens);
        Ignored = table.Header.Besides(known);

        IEnumerable<string> Cells(Column column) => table.Rows.Select(row => table.Text(row, column));
    }

    public Column[] Position { get; }

    public bool HasNames { get; }

    public bool HasResolution { get; }

    /// <summary>Whether <see cref="Lens"/> holds each camera's <see cref="LensSummary"/>, and no other column its lens.</summary>
    public bool HasLensSummary { get; }

    /// <summary>The headings of the columns that are not understood.</summary>
    public string[] Ignored { get; }
}
