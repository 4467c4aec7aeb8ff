using CamPlace.Optimization.Paper;
using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Baselines;

/// <summary>Regis and Shoemaker (2005): the surrogate and the exclusion areas, with neither blocks nor symmetry.</summary>
internal static class PlainRbf
{
    public static StopReason Solve(Study study)
    {
        var search = new SurrogateSearch(study, useSymmetry: false);
        search.UpdateSimplex();
        while (search.LargestGap() > study.Options.Delta0)
        {
            foreach (double beta in study.Options.BetaCycle)
                search.Update(search.WholeDomain(beta));
        }
        return StopReason.Delta0;
    }
}
