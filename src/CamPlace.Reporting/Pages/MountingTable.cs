using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>What an installer needs to know of each camera.</summary>
internal sealed class MountingTable(ReportData report)
{
    private const double Millimetre = 0.001;

    /// <summary>A camera this near to a mount, in metres, is on it. Positions are rounded, or measured on site.</summary>
    private const double MountTolerance = 0.02;

    private readonly Placement placement = report.Placement;
    private readonly UnitFormatter formatter = report.Formatter;
    private readonly bool hasRoll = report.Placement.Cameras.Any(camera => Math.Abs(camera.Pose.Roll) > 1e-4);
    private readonly bool hasStoreys = report.Storeys.Count > 1;

    public Html Markup() =>
        $"""
            <section id="mounting"><h2>Mounting table</h2>
            <div class="scrolls"><table>
            <thead><tr><th class="text">Camera</th>{If(hasStoreys, $"<th>Storey</th>")}
              <th>x</th><th>y</th><th>z</th><th>Above floor</th>
              <th>Pan</th><th>Tilt</th>{If(hasRoll, $"<th>Roll</th>")}<th class="text">Lens</th><th class="text">Mounted on</th>
              <th>Contribution</th></tr></thead>
            <tbody>{placement.Cameras.Select(Row)}</tbody>
            </table></div>
            <p class="note">Positions are those of the lens, in the scene's coordinates, in {formatter.Unit}.
              Pan is 0° along +x and 90° along {formatter.QuarterTurn}. Tilt is negative downward.
              {(hasRoll ? "Roll is clockwise, seen from behind the camera." : "Every image is level.")}
              The lens is given by its horizontal field of view and its pixels.
              A camera's contribution is what the score loses without it, in percentage points.</p>
            </section>
            """;

    private static Html If(bool condition, Html markup) => condition ? markup : Html.None;

    private Html Row(Camera camera, int index)
    {
        Pose pose = camera.Pose;
        Lens lens = camera.Model.Lens;
        Storey storey = report.StoreyAt(camera.Pose.Position.Z);
        double contribution = placement.Contributions[index];
        double most = Math.Max(placement.Contributions.Max(), 1e-9);
        string model = camera.Model.Name == CameraModel.DefaultName ? "" : $"{camera.Model.Name}: ";
        string kind = lens.Model switch
        {
            Panorama => " panorama",
            { MeasuresAlongRay: true } => " fisheye",
            _ => "",
        };
        string optics = $"{UnitFormatter.Degrees(lens.FieldOfView)}{kind}, {lens.Width}×{lens.Height}";
        return $"""
            <tr><th class="text">{camera.Name}</th>{If(hasStoreys, $"<td>{storey.Number}</td>")}
              {formatter.Coordinates(pose.Position, Millimetre).Select(value => Html.Of($"<td>{value}</td>"))}
              <td>{formatter.Length(pose.Position.Z - storey.Floor, Millimetre)}</td>
              <td>{UnitFormatter.Degrees(pose.Yaw)}</td><td>{UnitFormatter.Degrees(pose.Pitch)}</td>
              {If(hasRoll, $"<td>{UnitFormatter.Degrees(pose.Roll)}</td>")}
              <td class="text">{model}<span class="unbroken">{optics}</span></td>
              <td class="text">{MountOf(camera)}</td>
              <td>{UnitFormatter.Number(100 * contribution, 2)}
                <span class="bar"><b style="width:{Math.Max(contribution / most, 0):0%}"></b></span></td>
            </tr>
            """;
    }

    private string MountOf(Camera camera)
    {
        Vec3 at = camera.Pose.Position;
        if (camera.IsFixed)
            return "already installed";

        // Mounts may overlap, and then that of the camera's own model counts.
        IEnumerable<CameraGroup> groups = placement.Site.Groups.OrderBy(group => group.Model.Name != camera.Model.Name);
        CameraGroup? carrier = groups.FirstOrDefault(group => group.Mount.Nearest(at).DistanceTo(at) <= MountTolerance);
        return carrier?.Mount.Describe(at) ?? "as given";
    }
}
