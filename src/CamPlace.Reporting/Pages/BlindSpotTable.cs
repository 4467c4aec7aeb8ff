using CamPlace.Core.Geometry;
using CamPlace.Core.Privacy;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>The largest blind spots, with their place and size.</summary>
internal sealed class BlindSpotTable(ReportData report)
{
    /// <summary>An object within this distance of a spot may be named as its location.</summary>
    private const double NearbyMetres = 1;

    /// <summary>An object that spreads over more square metres, such as all lintels of a storey, names no place.</summary>
    private const double MostFootprintM2 = 30;

    private readonly UnitFormatter formatter = report.Formatter;

    public Html Markup() => $"""<section id="blind-spots"><h2>Largest blind spots</h2>{Content()}</section>""";

    private Html Content()
    {
        Visibility visibility = report.Visibility;
        if (visibility.BlindSize == 0)
            return $"<p>There are none: all that is to be observed is in view.</p>";

        Html total = $"In all, {Size(visibility.BlindSize)} of the {Size(visibility.TargetSize)} to be observed is blind.";
        if (report.BlindSpots.Count == 0)
            return $"<p>{total} It lies outside the plan.</p>";

        bool holdsPeople = Visibility.IsHull(report.Placement) && report.Scene.Meshes(Role.Dynamic).Any();
        return $"""
            <p>{total}</p>
            <div class="scrolls"><table>
            <thead><tr><th class="text">Spot</th><th class="text">In or near</th><th>Size</th><th>Above floor</th>
              <th>Spread in plan</th><th>x</th><th>y</th><th>z</th></tr></thead>
            <tbody>{report.BlindSpots.Select(Row)}</tbody>
            </table></div>
            <p class="note">Lengths are in {formatter.Unit}. x, y and z give a point in the thick of each spot, and its letter
              marks that on the plan. {(holdsPeople ? "People and robots count as blind, as does the space that they hide." : "")}
              {(report.Placement.Site.Config.Objective.SurviveFailures > 0 ? "The worst failure is assumed." : "")}</p>
            """;
    }

    private string Size(double size) => $"{Phrases.Amount(size)} {report.Visibility.Unit}";

    private Html Row(BlindSpot spot)
    {
        Box box = spot.Bounds;
        double floor = report.StoreyAt(spot.Centre.Z).Floor;
        return $"""
            <tr><th class="text"><span class="letter">{spot.Label}</span></th>
              <td class="text">{DescribeLocation(spot.Centre)}</td><td>{Size(spot.Size)}</td>
              <td>{formatter.Length(Math.Max(box.Min.Z - floor, 0))} to {formatter.Length(box.Max.Z - floor)}</td>
              <td>{formatter.Length(box.Size.X)} × {formatter.Length(box.Size.Y)}</td>
              {formatter.Coordinates(spot.Centre).Select(value => Html.Of($"<td>{value}</td>"))}</tr>
            """;
    }

    private string DescribeLocation(Vec3 point)
    {
        // The box of an L-shaped room also holds its neighbour, whose own box is the smaller.
        NamedRoom? room = report
            .Rooms.Where(each => each.Shape.Bounds.Contains(point))
            .MinBy(each => Footprint(each.Shape.Bounds));

        // A floor or a shell is near to everything. Of other boxes that hold the point, the smallest is the most specific.
        double mostFootprint = Math.Min(MostFootprintM2, Footprint(report.Extent) / 2);
        SceneObject? nearest = report
            .Scene.Objects.Where(item => item.Role != Role.Ignored && item.At(0).TriangleCount > 0)
            .Where(item => Distance(item) < NearbyMetres && Footprint(item.At(0).Bounds) < mostFootprint)
            .MinBy(item => Distance(item) + 0.05 * item.At(0).Bounds.Size.Length);
        PrivacyExposure? privacy = report.Placement.Privacy.FirstOrDefault(zone =>
            zone.Outlines.Any(shape => shape.Bounds.Contains(point))
        );
        string?[] clues =
        [
            report.Storeys.Count > 1 ? report.NameOf(report.StoreyAt(point.Z)) : null,
            room?.Name ?? nearest?.Name,
            privacy is null ? null : $"at the privacy zone “{privacy.Zone}”",
        ];
        return string.Join(", ", clues.OfType<string>().DefaultIfEmpty("–"));

        double Distance(SceneObject item) => item.At(0).Bounds.Clamp(point).DistanceTo(point);

        static double Footprint(Box box) => box.Size.X * box.Size.Y;
    }
}
