using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Locating;

/// <summary>The predicted error of a point that faces one way; infinite if the cameras do not locate it.</summary>
internal readonly record struct PointError(int Block, int Bit, float Millimetres);

/// <summary>The errors of single points, for figures and maps.</summary>
internal static class PointErrors
{
    public static IEnumerable<PointError> Of(PointBlocks points, int facings, double noisePx, IReadOnlyList<IView> views)
    {
        var sums = new InformationSums(facings);
        for (int block = 0; block < points.All.Length; block++)
        {
            if (points.All[block] != 0)
                sums.Of(views, block);
            for (ulong bits = points.All[block]; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                for (int facing = 0; facing < facings; facing++)
                    yield return new(block, bit, (float)(1000 * noisePx * sums.ErrorAt(bit, facing)));
            }
        }
    }

    /// <summary>The errors of a region's voxels, by brick and bit, given those that each camera sees.</summary>
    public static IEnumerable<PointError> Of(
        ObjectiveConfig config,
        Region region,
        IReadOnlyList<Camera> cameras,
        IReadOnlyList<VoxelSet> seen
    )
    {
        var voxels = new AllVoxels(region);
        var subject = new Subject(config, region);
        IView[] views =
        [
            .. cameras.Zip(seen, (camera, set) =>
                new InformationView(camera, voxels, subject, voxels.WordsOf(set), storesTerms: false)
            ),
        ];
        return Of(voxels, subject.Facings, config.NoisePx ?? AccuracyObjective.DefaultNoisePx, views);
    }

    /// <summary>Interpolates between the two nearest ranks, and is infinite if either is.</summary>
    public static double Quantile(IReadOnlyList<float> sorted, double share)
    {
        double rank = share * (sorted.Count - 1);
        float above = sorted[(int)Math.Ceiling(rank)];
        return float.IsFinite(above) ? double.Lerp(sorted[(int)rank], above, rank % 1) : double.PositiveInfinity;
    }
}
