using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Reporting.Pages;

/// <summary>How the score depends on where something that roams stands: a map of each storey, and the worst places.</summary>
internal sealed class RoamSection(ReportData report, RoamScores roam)
{
    private readonly RoamPlaces places = new(report.Placement.Site, roam);

    public Html Markup() =>
        $"""
            <section id="roam"><h2>Score at each place</h2>
            <p>{Subject()} {Range()}</p>
            {RoamMap.Of(report, places).Select(map => Html.Raw(map.ToSvg()))}
            <p class="note">Darker, larger dots score worse. The shades are fitted to these scores, so read the legend before
              comparing two reports. Neighbours can differ, as what roams faces another way at each place.
              Grey is furniture or no part of the region. Green is what moves without roaming, such as a robot, in all its
              frames.</p>
            {(places.Worst.Count > 0 ? WorstTable() : Html.None)}
            </section>
            """;

    private string Subject()
    {
        string names = string.Join(", ", report.Placement.Site.Config.Scene.Roam ?? []);
        if (places.Roamers == 1)
            return $"Each mark is one of {places.All.Count} random places of what roams ({names}).";

        string shown = places.Roamers > RoamPlaces.MaxRoamersShown ? $"the first {RoamPlaces.MaxRoamersShown}" : "each";
        return $"{places.Roamers} objects roam at once ({names}), and were placed at random {places.All.Count} times. "
            + $"Each time gives a mark for {shown} of them, with the score that they share.";
    }

    private string Range()
    {
        string least = UnitFormatter.Percent(places.All.Min(place => place.Score));
        string most = UnitFormatter.Percent(places.All.Max(place => place.Score));
        return least == most ? $"All score {most}." : $"The scores run from {least} to {most}.";
    }

    private Html WorstTable() =>
        $"""
            <div id="worst-places"><h3>The worst places</h3>
            <div class="scrolls"><table>
            <thead><tr><th class="text">Place</th><th>Score</th><th>x</th><th>y</th><th>z</th></tr></thead>
            <tbody>{places.Worst.Select(Row)}</tbody>
            </table></div>
            <p class="note">x, y and z give the middle of the base of what stands there, in {report.Formatter.Unit}.
              {Ties()} The file result.json lists every place.</p></div>
            """;

    private string Ties()
    {
        double last = places.Worst[^1].Score;
        int tied = places.All.Count(place => place.Score == last);
        return tied > places.Worst.Count(place => place.Score == last)
            ? $"In all, {tied} places score {UnitFormatter.Percent(last)}; those listed are chosen to lie far apart."
            : "";
    }

    private Html Row(PlaceScore place, int index) =>
        $"""
            <tr><th class="text"><span class="number">{index + 1}</span></th><td>{UnitFormatter.Percent(place.Score)}</td>
              {Enumerable.Range(0, 3).Select(axis => Cell(place.Positions, axis))}</tr>
            """;

    /// <summary>One coordinate, with a line for each roamer.</summary>
    private Html Cell(IEnumerable<Vec3> positions, int axis) =>
        $"<td>{positions.Select(position => Html.Of($"<div>{report.Formatter.Coordinates(position)[axis]}</div>"))}</td>";
}
