using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>Samples the prior, then improves one block at a time with cached views and new ones nearby.</summary>
internal static class ReuseSolver
{
    public static StopReason Solve(Study study)
    {
        study.Phase = new("prior");
        List<Sample> pool = [.. study.Start.Samples];
        while (study.Progress < 0.2 && pool.Count < 500)
            pool.AddRange(study.Evaluate([study.Domain.Prior(study.Random)])[0].Samples);

        study.Phase = new("block");
        for (int sweep = 0; ; sweep++)
        {
            foreach ((int block, IBlockSpace space) in study.Domain.Blocks.Index())
            {
                Opening opening = study.Open(study.Best.Samples, block);
                if (sweep < 3)
                    study.Scores([.. pool.Where(sample => sample.Space == space).Select(sample => (opening, sample))]);
                double[] centre = study.Best.Samples[block].Values;
                study.Try([.. new[] { 0.3, 0.1, 0.03, 0.01 }.Select(step =>
                    (opening, new BlockPoint(space, space.Snap(space.Nudge(centre, step, study.Random)))))]);
            }
        }
    }
}
