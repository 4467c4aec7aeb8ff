using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>The mean of several objectives that share their views.</summary>
internal sealed class MeanObjective(IObjective[] parts) : IObjective
{
    public string Name => parts[0].Name;

    public IView Observe(IFootage footage) => parts[0].Observe(footage);

    public double Fuse(IReadOnlyList<IView> views) => parts.Sum(part => part.Fuse(views)) / parts.Length;

    public IPartialFusion Given(IReadOnlyList<IView> others) => new PartialFusion([.. parts.Select(part => part.Given(others))]);

    private sealed class PartialFusion(IPartialFusion[] parts) : IPartialFusion
    {
        public double ScoreWith(IView view)
        {
            double sum = 0;
            foreach (IPartialFusion part in parts)
                sum += part.ScoreWith(view);
            return sum / parts.Length;
        }

        public Vec3? SampleGap(Random random) => parts[random.Next(parts.Length)].SampleGap(random);
    }
}
