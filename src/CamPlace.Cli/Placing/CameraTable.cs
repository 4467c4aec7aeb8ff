using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Formats;
using CamPlace.Formats.Results;
using CamPlace.Planning;

namespace CamPlace.Cli.Placing;

/// <summary>The cameras of a placement, with all that it takes to mount them. <c>evaluate</c> reads it back as printed.</summary>
internal sealed class CameraTable(Placement placement)
{
    private readonly IReadOnlyList<Camera> cameras = placement.Cameras;
    private readonly SceneAxes axes = placement.Site.Scene.Axes;

    public string Format()
    {
        string[][] columns = [.. Columns()];
        return TextTable.Format([.. columns[0].Select((_, row) => Array.ConvertAll(columns, column => column[row]))]);
    }

    /// <summary>The sentences that go under the table.</summary>
    public IEnumerable<string> Notes()
    {
        yield return $"Yaw (pan) runs from +x toward {(axes.Up == UpAxis.Y ? "-z" : "+y")}. Pitch (tilt) is negative downward.";
        if (cameras.Any(IsRolled))
            yield return $"Mount {Names(cameras.Where(IsRolled))} rolled, clockwise as seen from behind: 90° is portrait.";
        if (cameras.Any(HasOwnCalibration))
        {
            yield return $"The table leaves out the calibration of {Names(cameras.Where(HasOwnCalibration))}. "
                + $"To score that again, use {ResultWriter.FileName}.";
        }

        // Cameras may share a pole.
        foreach (IEnumerable<Camera> spot in cameras.GroupBy(camera => camera.Pose.Position.Round(3)).Where(at => at.Count() > 1))
            yield return $"{Names(spot)} share one spot: mount them side by side.";
    }

    /// <summary>Each starts with its heading.</summary>
    private IEnumerable<string[]> Columns()
    {
        int millimetreDecimals = WrittenPose.Decimals(axes, ofMetre: 3);
        yield return Column("camera", camera => camera.Name + (camera.IsFixed ? " (fixed)" : ""));
        foreach ((int axis, char name) in "xyz".Index())
        {
            yield return Column($"{name} ({Words.Of(axes.Units)})", camera =>
                Number(WrittenPose.Position(camera.Pose.Position, axes)[axis], millimetreDecimals)
            );
        }
        yield return Column("yaw", camera => Degrees(camera.Pose.Yaw));
        yield return Column("pitch", camera => Degrees(camera.Pose.Pitch));
        if (cameras.Any(IsRolled))
            yield return Column("roll", camera => Degrees(camera.Pose.Roll));
        yield return Column("fov", camera => Degrees(camera.Model.Lens.FieldOfView));
        if (cameras.Any(camera => Resolution(camera.Model.Lens) != Resolution(LensOfModel(camera))))
            yield return Column("resolution", camera => Resolution(camera.Model.Lens));
        yield return ["contributes", .. placement.Contributions.Select(share => Number(100 * share, 2) + "%")];
        if (placement.Site.Models.Count > 1)
            yield return Column("model", camera => camera.Model.Name);
    }

    private string[] Column(string heading, Func<Camera, string> cell) => [heading, .. cameras.Select(cell)];

    private Lens LensOfModel(Camera camera) =>
        (placement.Site.Models.FirstOrDefault(model => model.Name == camera.Model.Name) ?? camera.Model).Lens;

    /// <summary>Whether its lens differs from its model's in more than the field of view and the resolution.</summary>
    private bool HasOwnCalibration(Camera camera)
    {
        const double HalfPixel = 0.5;
        Lens lens = camera.Model.Lens;
        Lens usual = LensOfModel(camera).Resampled(lens.Width, lens.Height);

        // Where the image of a fisheye ends follows from its field of view.
        bool bendsAlike = lens.Model is Fisheye own && usual.Model is Fisheye other
            ? own.Coefficients.SequenceEqual(other.Coefficients)
            : lens.Model == usual.Model;
        return !bendsAlike || double.Hypot(lens.CentreX - usual.CentreX, lens.CentreY - usual.CentreY) > HalfPixel;
    }

    private static bool IsRolled(Camera camera) => Degrees(camera.Pose.Roll) != Degrees(0);

    private static string Names(IEnumerable<Camera> some)
    {
        string[] names = [.. some.Select(camera => Printable.Line(camera.Name))];
        return names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }

    private static string Resolution(Lens lens) => $"{lens.Width}x{lens.Height}";

    private static string Degrees(double radians) => Number(WrittenPose.Degrees(radians), 1) + "°";

    /// <summary>Adding zero takes the sign off a number that was rounded to -0.</summary>
    private static string Number(double value, int decimals) => (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}");
}
