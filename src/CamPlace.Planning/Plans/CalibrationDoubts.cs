using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;

namespace CamPlace.Planning;

/// <summary>What looks wrong about cameras from calibration files, whose unit and frame are rarely the scene's.</summary>
internal static class CalibrationDoubts
{
    /// <summary>Cameras may stand a little outside a scene that has no walls.</summary>
    private const double MarginM = 0.5;

    // The width of a rig, as a share of the scene's diagonal. A wrong unit is a factor of 25 to 1,000.
    private const double LeastShare = 0.01;
    private const double MostShare = 5;

    /// <summary>Cameras this far apart make a rig in a scene of any size.</summary>
    private const double WideEnoughM = 0.5;

    public static IEnumerable<string> Of(Placement placement)
    {
        Site site = placement.Site;
        Box scene = site.Scene.Bounds.Union(site.Region.Grid.Bounds);
        Camera[] calibrated = [.. placement.Cameras.Where(camera => camera.CalibrationFile is not null)];
        foreach (IGrouping<string, Camera> rig in calibrated.GroupBy(camera => camera.CalibrationFile!))
        {
            string file = Path.GetFileName(Path.TrimEndingDirectorySeparator(rig.Key));
            Vec3[] positions = [.. rig.Select(camera => camera.Pose.Position)];
            double width = Box.Around(positions).Size.Length;
            double diagonal = scene.Size.Length;
            int outside = positions.Count(position => !scene.Grow(MarginM).Contains(position));
            if (positions.Length > 1 && (width > MostShare * diagonal || width < Math.Min(LeastShare * diagonal, WideEnoughM)))
            {
                yield return $"the rig of {file} is {width:0.###} m across, in a scene of {diagonal:0.#} m. "
                    + "Its unit is probably another: set cameras.calibration.units or scale.";
            }
            else if (outside > 0)
            {
                yield return $"the rig of {file} has {outside} of its {Words.Count(positions.Length, "camera")} outside the "
                    + "scene. Place it with cameras.calibration: translate, rotate_deg, up and units.";
            }
        }

        // A model's own lens is among the site's assumptions.
        foreach (Camera camera in placement.Cameras.Where(camera => site.Models.All(model => model.Lens != camera.Model.Lens)))
        {
            if (camera.Model.Lens is { Model: { TurnsBack: true } polynomial, HasEmptyCorners: true })
            {
                yield return $"the distortion of {camera.Name} turns back {double.RadiansToDegrees(polynomial.MaxAngle):0.#}° "
                    + "from the axis, before the image's corners, so the image is taken to end there.";
            }
        }
    }
}
