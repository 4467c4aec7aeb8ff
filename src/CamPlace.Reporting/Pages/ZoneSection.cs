using CamPlace.Core.Objectives;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>What each zone asks for, beside how much of it gets that.</summary>
internal sealed class ZoneSection(ReportData report, double? required)
{
    private readonly List<ZoneResult> zones = ZoneResult.Of(report.Placement);

    private bool HasDirections => zones.Exists(zone => zone.Demand.MaxDownwardDeg is not null);

    public Html Markup()
    {
        if (zones.Count == 0)
            return Html.None;

        string least = required is { } share ? $"at least {Phrases.ExactPercent(share)}" : "all";
        Html direction = HasDirections ? Html.Of($"""<th class="text">Direction</th>""") : Html.None;
        return $"""
            <section id="zones"><h2>Zones</h2>
            <div class="scrolls"><table>
            <thead><tr><th class="text">Zone</th><th class="text">Detail needed</th><th class="text">Cameras needed</th>
              {direction}<th>Weight</th><th>Covered</th><th>Typical detail</th><th class="text">Result</th></tr></thead>
            <tbody>{zones.Select(Row)}</tbody>
            </table></div>
            <p class="note">A point is covered if enough cameras see it with the detail that it needs, in pixels per metre. A zone
              is reached if {least} of it is covered. Its weight is how much each point counts in the score, and its typical
              detail is the median over what is covered.
              {(report.Scene.FrameCount > 1 ? "The figures are means over the movement." : "")}
              {(report.Placement.Site.Config.Objective.SurviveFailures > 0 ? "The worst failure is assumed." : "")}</p>
            </section>
            """;
    }

    private static string DirectionOf(ZoneDemand zone)
    {
        if (zone.MaxDownwardDeg is not { } downward)
            return "any";
        string level = FormattableString.Invariant($"{downward:0.#}° of level");
        return zone.Facing is null
            ? $"within {level}"
            : FormattableString.Invariant($"within {zone.MaxSidewaysDeg:0.#}° of the front and {level}");
    }

    private Html Row(ZoneResult zone)
    {
        ZoneDemand demand = zone.Demand;
        Html direction = HasDirections ? Html.Of($"""<td class="text">{DirectionOf(demand)}</td>""") : Html.None;
        string typical = zone.MedianPxPerM > 0 ? $"{UnitFormatter.Number(zone.MedianPxPerM, 0)} px/m" : "–";
        Html result = zone.IsAsked ? ResultMark.Of(!zone.IsMissed(required), "reached", "missed") : Html.None;
        return $"""
            <tr><th class="text">{demand.Name ?? "Elsewhere"}</th><td class="text">{demand.Density?.Text ?? "any"}</td>
              <td class="text">{(demand.Cameras > 1 ? $"{demand.Cameras} at once (k = {demand.Cameras})" : "1")}</td>{direction}
              <td>{demand.Weight:0.###}</td><td><b>{Phrases.Percent(zone.Share, required)}</b></td><td>{typical}</td>
              <td class="text">{result}</td></tr>
            """;
    }
}
