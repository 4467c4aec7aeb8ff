using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Baselines;

/// <summary>Constellations drawn uniformly from the domain, until the budget ends.</summary>
internal static class RandomSearch
{
    private const int Batch = 16;

    public static StopReason Solve(Study study)
    {
        study.Phase = new("random");

        // Only the study can tell when the run is over, as cached constellations cost no budget. It ends it from Evaluate.
        while (true)
            study.Evaluate([.. Enumerable.Range(0, Batch).Select(_ => study.Domain.Snap(study.Domain.Uniform(study.Random)))]);
    }
}
