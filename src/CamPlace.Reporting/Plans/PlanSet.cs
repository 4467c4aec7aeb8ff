using CamPlace.Core;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>The plans that the page and the picture share: one of each kind for each storey, from the lowest.</summary>
/// <param name="Density">None unless a pixel density is asked for.</param>
internal sealed record PlanSet(FloorPlan[] Coverage, FloorPlan[] Density)
{
    public static PlanSet Of(ReportData report, int threads)
    {
        bool asksForDensity = report.Placement.Site.Objective.Traits.DensityScale.Count > 0;
        return new(ForEachStorey(FloorPlan.OfCoverage), asksForDensity ? ForEachStorey(FloorPlan.OfDensity) : []);

        FloorPlan[] ForEachStorey(Func<ReportData, Storey, FloorPlan> draw)
        {
            var plans = new FloorPlan[report.Storeys.Count];
            Workers.For(plans.Length, threads, i => plans[i] = draw(report, report.Storeys[i]));
            return plans;
        }
    }
}
