using CamPlace.Core.Cameras;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>All cameras in one table, in the scene's coordinates. Each row leads to the camera's sheet.</summary>
internal sealed class MountingTable(ReportData report, IReadOnlyList<MountingText> cameras)
{
    private const double Millimetre = 0.001;

    private readonly UnitFormatter formatter = report.Formatter;
    private readonly double mostContribution = Math.Max(report.Placement.Contributions.DefaultIfEmpty().Max(), 1e-9);
    private readonly bool hasRoll = cameras.Any(camera => camera.IsRolled);
    private readonly bool hasStoreys = cameras.Any(camera => camera.Storey is not null);
    private readonly bool hasRooms = cameras.Any(camera => camera.Mounting.Room is not null);

    public Html Markup() =>
        $"""
            <section id="mounting"><h2>Mounting table</h2>
            <div class="scrolls"><table>
            <thead><tr><th class="text">Camera</th>{If(hasStoreys, $"<th class='text'>Storey</th>")}
              {If(hasRooms, $"<th class='text'>Room</th>")}
              <th>x ({formatter.Unit})</th><th>y ({formatter.Unit})</th><th>z ({formatter.Unit})</th><th>Above floor</th>
              <th>Pan</th><th>Tilt</th>{If(hasRoll, $"<th>Roll</th>")}<th class="text">Lens</th><th class="text">Mounted on</th>
              <th>Contribution</th></tr></thead>
            <tbody>{cameras.Select(Row)}</tbody>
            </table></div>
            <p class="note">This table is for the CAD model; each camera's sheet has what to measure on site.
              Positions are those of the lens. Pan is 0° along +x and 90° along {formatter.QuarterTurn}.
              Tilt is negative downward.
              {(hasRoll ? "Roll is clockwise, seen from behind the camera." : "Every image is level.")}
              The lens is given by its horizontal field of view and its pixels.
              A camera's contribution is what the score loses without it, in percentage points.</p>
            </section>
            """;

    private static Html If(bool condition, Html markup) => condition ? markup : Html.None;

    private Html Row(MountingText text, int index)
    {
        Pose pose = text.Camera.Pose;
        double contribution = report.Placement.Contributions[index];
        return $"""
            <tr><th class="text"><a href="#sheet-{index + 1}">{text.Camera.Name}</a></th>
              {If(hasStoreys, $"<td class='text'>{text.Storey ?? "–"}</td>")}
              {If(hasRooms, $"<td class='text'>{text.Mounting.Room ?? "–"}</td>")}
              {formatter.Coordinates(pose.Position, Millimetre).Select(value => Html.Of($"<td>{value}</td>"))}
              <td>{text.Tape.Read(text.Mounting.Height)}</td>
              <td>{UnitFormatter.Degrees(pose.Yaw)}</td><td>{UnitFormatter.Degrees(pose.Pitch)}</td>
              {If(hasRoll, $"<td>{UnitFormatter.Degrees(pose.Roll)}</td>")}
              <td class="text">{text.Model}<span class="unbroken">{text.Optics}</span></td>
              <td class="text">{text.Carrier}</td>
              <td>{UnitFormatter.Number(100 * contribution, 2)}
                <span class="bar"><b style="width:{Math.Max(contribution / mostContribution, 0):0%}"></b></span></td>
            </tr>
            """;
    }
}
