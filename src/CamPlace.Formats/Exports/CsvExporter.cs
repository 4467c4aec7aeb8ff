using System.Text;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Exports;

/// <summary>A table with a camera in each row, which <see cref="CsvCameraReader"/> reads back.</summary>
internal sealed class CsvExporter : IExporter
{
    public string Name => "csv";

    public string DefaultPath => "cameras.csv";

    public void Write(Rig rig, string path, Action<string> warn)
    {
        bool hasModels = rig.Cameras.Any(camera => camera.Model.Lens.Model is not null);
        string[] columns = [.. CameraColumns.Exported, .. hasModels ? CameraColumns.OfLensModel : []];
        var table = new StringBuilder(string.Join(',', columns) + "\n");
        foreach (Camera camera in rig.Cameras)
        {
            Pose pose = camera.Pose;
            Lens lens = camera.Model.Lens;
            Vec3 at = rig.Axes.ToScene(camera.Pose.Position);
            table.AppendJoin(
                ',',
                SpreadsheetText.Quote(camera.Name),
                Cells(at.X, at.Y, at.Z, Degrees(pose.Yaw), Degrees(pose.Pitch), Degrees(pose.Roll)),
                SpreadsheetText.Quote(camera.Model.Name),
                Cells(lens.Width, lens.Height, Degrees(lens.FieldOfView), lens.FocalX, lens.FocalY, lens.CentreX, lens.CentreY)
            );
            table.Append(hasModels ? $",{ModelCells(LensEntry.Of(lens))}\n" : "\n");
        }

        // Excel needs a byte-order mark to detect UTF-8, but scripts often fail on one, so an ASCII table gets none.
        string text = table.ToString();
        AtomicFile.Write(path, Ascii.IsValid(text) ? text : '\uFEFF' + text);
    }

    // The space before the coefficients keeps a spreadsheet from taking a leading minus for a formula.
    private static string ModelCells(LensEntry lens) =>
        string.Join(
            ',',
            Key.Word(lens.Model ?? LensKind.Pinhole),
            lens.Distortion is { } coefficients ? $"\" {string.Join(' ', coefficients.Select(Numbers.Exact))}\"" : "",
            lens.LimitRad is { } limit ? Numbers.Exact(limit) : "",
            lens.RangeAlongAxis == true ? "true" : ""
        );

    private static double Degrees(double radians) => double.RadiansToDegrees(radians);

    private static string Cells(params double[] values) => Numbers.Join(",", values.Select(value => Math.Round(value, 9)));
}
