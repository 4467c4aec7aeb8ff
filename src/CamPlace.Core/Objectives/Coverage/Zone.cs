using CamPlace.Core.Cameras;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>A part of a target with its own weight, number of cameras and pixel density.</summary>
/// <param name="Name">Null for what lies in none of the user's zones.</param>
/// <param name="Weight">The weight of each sample.</param>
internal sealed record Zone(string? Name, ITarget Target, double Weight, int K, double MinPxPerM)
{
    private const int SamplesForMedian = 10_000;

    public double TotalWeight => Weight * Target.Samples.Count;

    /// <summary>The median, over the covered samples, of the density that k cameras reach; zero if none is covered.</summary>
    public double MedianPxPerM(IView[] views, IReadOnlyList<Camera> cameras)
    {
        // An odd stride visits every position within a brick.
        long stride = Target.Samples.Count / SamplesForMedian | 1;
        List<double> densities = [];
        foreach ((int brick, int bit) in Target.Samples.Samples().Where((_, i) => i % stride == 0))
        {
            densities.AddRange(
                cameras
                    .Where((_, i) => (((VoxelSet)views[i]).Word(brick) >> bit & 1) != 0)
                    .Select(camera => PixelDensity.At(camera, Target.Position(brick, bit)))
                    .OrderDescending()
                    .Skip(K - 1)
                    .Take(1)
            );
        }
        densities.Sort();
        return densities.Count == 0 ? 0 : densities[densities.Count / 2];
    }
}
