using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Optimization;
using CamPlace.Reporting.Charts;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;
using CamPlace.Reporting.Resources;

namespace CamPlace.Reporting.Pages;

/// <summary>The report from top to bottom: for the customer, for the installer, and then the technical details.</summary>
/// <param name="pictures">What each camera sees, as data URLs.</param>
internal sealed class ReportPage(ReportData report, ReportBrief brief, ViewerSection viewer, PlanSet plans, string[] pictures)
{
    // The page can load nothing but what it holds.
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data:";

    private readonly Placement placement = report.Placement;
    private readonly FirstScreen firstScreen = new(report.Placement, brief);

    public Html Markup() =>
        $"""
            <!doctype html>
            <html lang="en"><head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{firstScreen.Title}</title>
            <link rel="icon" href="data:,">
            <style>{Html.Raw(Assets.Text("report.css"))}{Html.Raw(Assets.Text("sheets.css"))}</style>
            </head><body><main>
            {firstScreen.Markup()}
            {PlanSections.Coverage(report, plans.Coverage)}
            {new ZoneSection(report, brief.Required).Markup()}
            {PrivacySection.Of(placement)}
            {new EquipmentSection(placement).Markup()}
            {PlanSections.Density(plans.Density)}
            {ErrorSection.Of(report)}
            {new BlindSpotTable(report).Markup()}
            {BlindSplitSection.Of(placement)}
            {(placement.Roam is { } roam ? new RoamSection(report, roam).Markup() : Html.None)}
            {viewer.Markup()}
            <p id="installer" class="part">For the installer</p>
            {new InstallerSection(report, pictures).Markup()}
            {(placement.Calibration is { } calibration ? new CalibrationSection(report, calibration).Markup() : Html.None)}
            <p id="technical" class="part">Technical details</p>
            {new ScoreSummary(placement).Markup()}
            {MarginSection.Of(placement)}
            {(placement.Search is { Improvements.Count: > 0 } search ? Convergence(search) : Html.None)}
            {new WarningList(placement).InFull()}
            <section id="assumptions"><h2>Assumptions</h2>
            <ul>{Assumptions().Select(text => Html.Of($"<li>{text}</li>"))}</ul></section>
            <section id="command"><h2>To repeat this run</h2><pre>{brief.Command}</pre></section>
            </main>
            {viewer.Scripts()}
            </body></html>

            """;

    private Html Convergence(Summary search)
    {
        List<ChartPoint> best = [];
        foreach (Evaluation step in search.Improvements)
            best.Add(new(Math.Max(step.Views, 1), step.Best));
        best.Add(new(Math.Max(search.Views, 1), best[^1].Y));

        List<Curve> curves = [new($"best so far, {search.Solver}", best) { Stepped = true }];
        if (placement.CornersScore is { } corners)
            curves.Add(new("cameras in the corners", [new(best[0].X, corners), new(best[^1].X, corners)]));
        var chart = new LineChart(
            "",
            new("views rendered") { Logarithmic = true, Integer = true },
            new("score") { Percent = true },
            curves
        );
        string drafts = search.DraftViews > 0 ? $", {search.DraftViews:#,0} of them drafts" : "";
        return $"""
            <section id="convergence"><h2>Progress of the search</h2>{Html.Raw(new ChartSheet([chart], 1, 1120, 300).ToSvg())}
            <p class="note">{search.Solver} with seed {search.Seed} scored {search.Evaluations:#,0} constellations from
              {search.Views:#,0} views{drafts}.</p></section>
            """;
    }

    private IEnumerable<string> Assumptions()
    {
        VoxelGrid grid = report.Visibility.Grid;
        UnitFormatter formatter = report.Formatter;
        IObjective objective = placement.Site.Objective;
        ScoreWording wording = objective.Traits.Wording;
        string score = UnitFormatter.Percent(placement.Score);
        (double x, double y, double z) = report.Scene.Axes.DirectionToScene(grid.VoxelSize);
        string voxel = string.Join(" × ", new[] { x, y, z }.Select(side => formatter.Length(Math.Abs(side), 0.001)));
        return report
            .Scene.Assumptions.Union(placement.Site.Assumptions)
            .Append($"The scene is in {formatter.Unit}, with {report.Scene.Axes.Up} up.")
            .Append($"The objective is '{objective.Name}': {score} {wording.Meaning}. {wording.Explanation}")
            .Append($"The space is divided into {placement.Site.Region.Count:#,0} cells (voxels) of {voxel} {formatter.Unit}.")
            .Append("Light, focus and what the model lacks are not simulated.");
    }
}
