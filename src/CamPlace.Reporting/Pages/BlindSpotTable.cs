using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>The largest blind spots, with their place and volume.</summary>
internal sealed class BlindSpotTable(ReportData report)
{
    /// <summary>An object within this distance of a spot may be named as its location.</summary>
    private const double NearbyMetres = 1;

    private readonly UnitFormatter formatter = report.Formatter;

    public Html Markup() => $"""<section id="blind-spots"><h2>Largest blind spots</h2>{Content()}</section>""";

    private Html Content()
    {
        if (report.BlindSpots.Count == 0)
            return $"<p>There are none: all that is to be observed is in view.</p>";

        double voxel = report.Visibility.Grid.VoxelVolume;
        string blind = UnitFormatter.Volume(report.Visibility.Blind.Count() * voxel);
        string all = UnitFormatter.Volume(report.Visibility.Target.Count() * voxel);
        return $"""
            <div class="scrolls"><table>
            <thead><tr><th class="text">Spot</th><th>Volume</th><th>x</th><th>y</th><th>z</th>
              <th>Above floor</th><th>Spread in plan</th>
              <th class="text">In or near</th></tr></thead>
            <tbody>{report.BlindSpots.Select(Row)}</tbody>
            </table></div>
            <p class="note">In all, {blind} of {all} to be observed is blind.
              x, y and z give a point in the thick of each spot, in {formatter.Unit}, and its letter marks that on the plan.
              {(Visibility.IsHull(report.Placement) ? "Spots include the people and robots in the visual hull." : "")}
              {(report.Placement.Site.Config.Objective.SurviveFailures > 0 ? "The worst failure is assumed." : "")}</p>
            """;
    }

    private Html Row(BlindSpot spot)
    {
        Box box = spot.Bounds;
        double floor = report.StoreyAt(spot.Centre.Z).Floor;
        return $"""
            <tr><th class="text"><span class="letter">{spot.Label}</span></th><td>{UnitFormatter.Volume(spot.Volume)}</td>
              {formatter.Coordinates(spot.Centre).Select(value => Html.Of($"<td>{value}</td>"))}
              <td>{formatter.Length(Math.Max(box.Min.Z - floor, 0))} to {formatter.Length(box.Max.Z - floor)}</td>
              <td>{formatter.Length(box.Size.X)} × {formatter.Length(box.Size.Y)}</td>
              <td class="text">{DescribeLocation(spot.Centre)}</td></tr>
            """;
    }

    private string DescribeLocation(Vec3 point)
    {
        SceneObject? room = report.Scene.Objects.FirstOrDefault(item =>
            item.Matches("IfcSpace") && item.At(0).Bounds.Contains(point)
        );

        // A floor or a shell is near to everything. Of other boxes that hold the point, the smallest is the most specific.
        SceneObject? nearest = report
            .Scene.Objects.Where(item => item.Role != Role.Ignored && item.At(0).TriangleCount > 0)
            .Where(item => Distance(item) < NearbyMetres && Footprint(item.At(0).Bounds) < Footprint(report.Extent) / 2)
            .MinBy(item => Distance(item) + 0.05 * item.At(0).Bounds.Size.Length);
        string?[] clues =
        [
            report.Storeys.Count > 1 ? $"storey {report.StoreyAt(point.Z).Number}" : null,
            room is null ? nearest?.Name : $"room {room.Name}",
        ];
        return string.Join(", ", clues.OfType<string>().DefaultIfEmpty("–"));

        double Distance(SceneObject item) => item.At(0).Bounds.Clamp(point).DistanceTo(point);

        static double Footprint(Box box) => box.Size.X * box.Size.Y;
    }
}
