using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>The largest blind spots, with their place and volume.</summary>
internal sealed class BlindSpotTable(Review review)
{
    /// <summary>The metres within which an object tells where a spot is.</summary>
    private const double Near = 1;

    private readonly Measures measures = review.Measures;

    public Html Markup() => $"""<section id="blind-spots"><h2>Largest blind spots</h2>{Content()}</section>""";

    private Html Content()
    {
        if (review.BlindSpots.Count == 0)
            return $"<p>There are none: all that is to be observed is in view.</p>";

        double blind = review.Sight.Blind.Count(),
            all = review.Sight.Target.Count(),
            voxel = review.Sight.Grid.VoxelVolume;
        return $"""
            <div class="scrolls"><table>
            <thead><tr><th class="text">Spot</th><th>Volume</th><th>x</th><th>y</th><th>z</th>
              <th>Above floor</th><th>Spread in plan</th>
              <th class="text">In or near</th></tr></thead>
            <tbody>{review.BlindSpots.Select(Row)}</tbody>
            </table></div>
            <p class="note">In all, {Measures.Volume(blind * voxel)} of {Measures.Volume(all * voxel)} to be observed is blind.
              x, y and z give a point in the thick of each spot, in {measures.Unit}, and its letter marks that on the plan.
              {(Sight.IsHull(review.Placement) ? "Spots include the people and robots in the visual hull." : "")}
              {(review.Placement.Site.Config.Objective.SurviveFailures > 0 ? "The worst failure is assumed." : "")}</p>
            """;
    }

    private Html Row(BlindSpot spot)
    {
        (Box box, double floor) = (spot.Bounds, review.StoreyAt(spot.Core.Z).Floor);
        return $"""
            <tr><th class="text"><span class="letter">{spot.Label}</span></th><td>{Measures.Volume(spot.Volume)}</td>
              {measures.Place(spot.Core).Select(value => Html.Of($"<td>{value}</td>"))}
              <td>{measures.Length(Math.Max(box.Min.Z - floor, 0))} to {measures.Length(box.Max.Z - floor)}</td>
              <td>{measures.Length(box.Size.X)} × {measures.Length(box.Size.Y)}</td>
              <td class="text">{Whereabouts(spot.Core)}</td></tr>
            """;
    }

    private string Whereabouts(Vec3 point)
    {
        SceneObject? room = review.Scene.Objects.FirstOrDefault(item =>
            item.Matches("IfcSpace") && item.At(0).Bounds.Contains(point)
        );

        // A floor or a shell is near to everything. Of other boxes that hold the point, the smallest says the most.
        SceneObject? nearest = review
            .Scene.Objects.Where(item => item.Role != Role.Ignored && item.At(0).TriangleCount > 0)
            .Where(item => Distance(item) < Near && Footprint(item.At(0).Bounds) < Footprint(review.Subject) / 2)
            .MinBy(item => Distance(item) + 0.05 * item.At(0).Bounds.Size.Length);
        string?[] clues =
        [
            review.Storeys.Count > 1 ? $"storey {review.StoreyAt(point.Z).Number}" : null,
            room is null ? nearest?.Name : $"room {room.Name}",
        ];
        return string.Join(", ", clues.OfType<string>().DefaultIfEmpty("–"));

        double Distance(SceneObject item) => item.At(0).Bounds.Clamp(point).DistanceTo(point);

        static double Footprint(Box box) => box.Size.X * box.Size.Y;
    }
}
