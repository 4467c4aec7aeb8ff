using CamPlace.Core.Configuration;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Reporting.Pages;

/// <summary>Maps of the predicted 3D error over each floor.</summary>
internal static class ErrorSection
{
    public static Html Of(ReportData report)
    {
        ColumnErrors[] storeys = ColumnErrors.Of(report);
        if (storeys.Length == 0)
            return Html.None;

        ObjectiveConfig objective = report.Placement.Site.Config.Objective;
        var bands = new ErrorBands(storeys.SelectMany(storey => storey.Median.Concat(storey.Largest)));
        return $"""
            <section id="error"><h2>3D error</h2>
            <p>The error in a point's position, for {objective.NoisePx ?? 1:0.###} px of noise in each image, with every
              camera working{(report.Scene.FrameCount > 1 ? ", in the first frame" : "")}.</p>
            {storeys.Select(storey => Html.Raw(Plan(report, storey, bands).ToSvg()))}
            <p class="note">The shades are fitted to these errors, so read the legend before comparing two reports.
              There is no fix where fewer than two cameras count for a point, or where their rays lie on one line.
              {(objective.SelfOcclusion == true ? "Each point is taken facing eight ways." : "")}
              Errors of calibration and timing come on top.</p></section>
            """;
    }

    private static FloorPlan Plan(ReportData report, ColumnErrors errors, ErrorBands bands) =>
        new(
            report,
            errors.Storey,
            "the 3D error",
            [
                bands.Map("Median error over the height, in mm", report.Visibility.Grid, errors.Median),
                bands.Map("Largest error over the height, in mm", report.Visibility.Grid, errors.Largest),
            ]
        );
}
