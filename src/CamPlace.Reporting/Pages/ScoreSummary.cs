using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>The score, the figures to read beside it, and how far to trust it.</summary>
internal sealed class ScoreSummary(Placement placement)
{
    private const string ZeroGapKey = "zero_gap_share";

    /// <summary>Scores are written to two decimals of a percent.</summary>
    private const double LeastShown = 1e-4;

    /// <summary>Whether the objective's figures need a section, as they would crowd the header.</summary>
    private bool HasManyFigures => placement.Figures.Count > 2;

    /// <summary>Whether the margin decided the plan, or is all that tells plans apart.</summary>
    private bool MarginMatters => placement.Score >= 1 || placement.Search?.MarginViews > 0;

    public Html InHeader() =>
        $"""
            <dl id="figures">{Cards()}</dl>
            <div id="score-notes">{(placement.Roam is { } roam ? Describe(roam) : Html.None)}
            {(placement.AsInstalled is { } installed ? Describe(installed) : Html.None)}
            {BlindSplitSection.InHeader(placement)}</div>
            """;

    /// <summary>A section with the objective's figures; nothing if the header has them all.</summary>
    public Html Details() =>
        HasManyFigures
            ? Html.Of($"""<section id="details"><h2>Figures</h2>{FigureList.Of(placement.Figures)}</section>""")
            : Html.None;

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

    private IEnumerable<Html> Cards()
    {
        Html error = placement.Roam?.StandardError is { } standard ? Html.Of($" <small>±{Points(standard)}</small>") : Html.None;
        string score = UnitFormatter.Percent(placement.Score);
        yield return $"<div><dt>Score, {placement.Site.Objective.Name}</dt><dd>{score}{error}</dd></div>";
        if (placement.Privacy is { Count: > 0 } zones)
            yield return FigureList.Entry("Privacy zones seen", $"{zones.Count(zone => zone.IsSeen)} of {zones.Count}");
        if (placement.AsInstalled is { } installed)
            yield return FigureList.Entry("As installed", UnitFormatter.Percent(installed.Score));
        if (MarginMatters && placement.Margin is [var margin, ..])
            yield return FigureList.Entry("Margin, 0 to 1", margin.Text);
        if (placement.Roam is not null && placement.Figures.FirstOrDefault(figure => figure.Key == ZeroGapKey) is { } zeroGap)
            yield return FigureList.Entry("Places where the gap reads as zero", zeroGap.Text);
        yield return FigureList.Entry("Cameras", $"{placement.Cameras.Count}");
        if (placement.Equipment?.Cost is { } cost)
            yield return FigureList.Entry("Cost", Equipment.AmountText(cost));
        if (placement.CornersScore is { } corners)
            yield return FigureList.Entry("With cameras in the corners", UnitFormatter.Percent(corners));
        foreach (Figure figure in HasManyFigures ? [] : placement.Figures)
            yield return FigureList.Entry(figure);
    }
}
