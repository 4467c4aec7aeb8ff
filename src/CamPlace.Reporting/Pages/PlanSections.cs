using CamPlace.Core.Scenes;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Reporting.Pages;

/// <summary>The floor plans, with what a reader needs in order to read them.</summary>
internal static class PlanSections
{
    public static Html Coverage(ReportData report, FloorPlan[] plans) =>
        $"""
            <section id="plans"><h2>Floor plan</h2>
            {plans.Select(plan => Html.Raw(plan.ToSvg()))}
            <p class="note">{string.Join(' ', Notes(report))}</p>
            </section>
            """;

    public static Html Density(FloorPlan[] plans)
    {
        if (plans.Length == 0)
            return Html.None;
        return $"""
            <section id="density"><h2>Pixel density</h2><div class="{(plans[0].IsHalfWide ? "halves" : "whole")}">
            {plans.Select(plan => Html.Raw(plan.ToSvg()))}
            <p class="note">Pixel density (px/m) is how many pixels of the image span one metre of the subject: the more, the
              finer the detail. Named levels are those of IEC 62676-4. The map takes the best of all cameras, from any direction,
              so a place that needs several cameras or one direction can be sharp here and still not be covered.</p>
            </div></section>
            """;
    }

    private static IEnumerable<string> Notes(ReportData report)
    {
        yield return "A dot is a camera. Its wedge shows where it is aimed, and a disc that it looks straight down or up.";
        if (report.BlindSpots.Count > 0)
            yield return "Letters mark the largest blind spots.";
        if (report.Placement.Site.Objective.Traits.Zones.Count > 0)
            yield return "Zones are dashed.";
        if (report.Placement.Site.Objective.Traits.Zones.Any(zone => zone.Facing is not null))
            yield return "An arrow shows the way that a zone's subjects face.";
        if (report.Placement.Privacy.Count > 0)
            yield return "Privacy zones are hatched.";
        yield return report.Scene.Underlays.Count > 0
            ? "Purple lines are the walls that were read from the drawing."
            : "Dark lines are walls, and thin ones low furniture. Grey is solid, or is not to be observed.";
        if (report.Scene.Meshes(Role.Dynamic).Any())
            yield return "People and robots are green.";
        if (report.Placement.Roam is { } roam)
        {
            yield return "The plans, blind spots, pictures and 3D view show what moves about at the first of its "
                + $"{roam.Places.Count} random places; the score is over all of them.";
        }
        else if (report.Scene.FrameCount is > 1 and var frames)
        {
            yield return $"The plans, blind spots, pictures and 3D view show the first of {frames} frames; "
                + "the score is over all of them.";
        }
    }
}
