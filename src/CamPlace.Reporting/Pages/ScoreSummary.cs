using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>The score, the figures to read beside it, and how far to trust it.</summary>
internal sealed class ScoreSummary(Placement placement)
{
    /// <summary>Scores are written to two decimals of a percent.</summary>
    private const double LeastShown = 1e-4;

    public Html Markup() =>
        $"""
            <section id="details"><h2>Figures</h2>
            <dl class="figures">{Entries()}</dl>
            <div id="score-notes">{(placement.Roam is { } roam ? Describe(roam) : Html.None)}
            {(placement.AsInstalled is { } installed ? Describe(installed) : Html.None)}</div>
            </section>
            """;

    private static string Points(double error) => UnitFormatter.Number(100 * error, 2);

    private static Html Describe(RoamScores roam)
    {
        Html places = $"""{roam.Places.Count} <a href="#roam">random places</a> that no search sees""";
        if (roam.StandardError is not { } error)
            return $"<p><b>The score</b> is the worst of {places}. A place that was not drawn may be worse.</p>";
        return $"""
            <p><b>The score</b> is the mean over {places}. Its sampling error is ±{Points(error)} percentage points
              (one standard error).</p>
            """;
    }

    private Html Describe(InstalledScore installed)
    {
        string camera = placement.Cameras.Any(camera => camera.IsFixed) ? "new camera" : "camera";
        bool isHigher = installed.Score > placement.Score + LeastShown / 2;
        return $"""
            <p><b>As installed,</b> each {camera} is up to {100 * installed.PositionM:0.##} cm out of place and
              {installed.AngleDeg:0.##}° off in pan, tilt and roll. The figure is the median of {installed.Trials} trials;
              the worst scored {UnitFormatter.Percent(installed.Worst)}.
              {(isHigher ? "It is above the score because these errors happened to help." : "")}</p>
            """;
    }

    private IEnumerable<Html> Entries()
    {
        string error = placement.Roam?.StandardError is { } standard ? $" ±{Points(standard)}" : "";
        yield return FigureList.Entry("Score", UnitFormatter.Percent(placement.Score) + error);
        if (placement.AsInstalled is { } installed)
            yield return FigureList.Entry("As installed", UnitFormatter.Percent(installed.Score));
        if (placement.CornersScore is { } corners)
            yield return FigureList.Entry("With cameras in the corners", UnitFormatter.Percent(corners));

        // The table of zones has theirs.
        HashSet<string> ofZones = [.. placement.Site.Objective.Traits.Zones.SelectMany(KeysOf)];
        foreach (Figure figure in placement.Figures.Where(figure => !ofZones.Contains(figure.Key)))
            yield return FigureList.Entry(figure);

        static string[] KeysOf(ZoneDemand zone) => [zone.ShareKey, zone.DensityKey];
    }
}
