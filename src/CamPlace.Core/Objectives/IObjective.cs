using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>
/// What makes a constellation good, as two functions: <i>observe</i> for one camera and <i>fuse</i> for all.
/// Both are pure, and are called from several threads.
/// </summary>
public interface IObjective
{
    /// <summary>Its name in results. Code that needs to know more reads <see cref="Traits"/>.</summary>
    string Name { get; }

    ObjectiveTraits Traits => new();

    /// <summary>The score that a search follows where this one is flat, as when a single camera scores zero.</summary>
    internal Guide? Guide => null;

    /// <summary>The same objective on fewer samples, for which coarse images are enough; null if there is none.</summary>
    internal IObjective? Draft() => null;

    /// <summary>The same objective on a sample, which a search uses throughout; null if it can afford this one.</summary>
    internal IObjective? ForSearch() => null;

    /// <summary>Up to about so many points on which to measure the margin; null if the objective has none.</summary>
    internal MarginTarget? MarginTarget(int points) => null;

    /// <summary>The same objective in the scene's first frame alone.</summary>
    internal IObjective InFirstFrame() => this;

    /// <summary>The score in each frame.</summary>
    internal double[] FrameScores(IReadOnlyList<IView> views) => [Fuse(views)];

    IView Observe(IFootage footage);

    /// <summary>The score of some views, from 0 to 1, whatever their order. There may be none.</summary>
    double Fuse(IReadOnlyList<IView> views);

    /// <summary>The partial fusion: precomputes the part of <see cref="Fuse"/> that is the same for any added view.</summary>
    IPartialFusion Given(IReadOnlyList<IView> others) => new PlainPartialFusion(this, others);

    /// <summary>The outcome in the user's terms.</summary>
    /// <param name="cameras">The camera of each view.</param>
    IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras) => [];

    /// <summary>
    /// The voxels of the region that the views do not cover, by this objective's own rule, in the first frame.
    /// Null if the objective has no rule for voxels.
    /// </summary>
    VoxelMask? Unobserved(IReadOnlyList<IView> views) => null;

    /// <summary>
    /// The same for a target that is no volume, as points. None unless <see cref="ObjectiveTraits.PointUnit"/> is set.
    /// </summary>
    IEnumerable<TargetPoint> UnobservedPoints(IReadOnlyList<IView> views) => [];
}

/// <summary>All views of a constellation but one, fused.</summary>
public interface IPartialFusion
{
    /// <summary>What <see cref="IObjective.Fuse"/> gives with this view added.</summary>
    double ScoreWith(IView view);

    /// <summary>A random point that the other views do not cover, to aim a camera at; null if none is known.</summary>
    Vec3? SampleGap(Random random) => null;
}

/// <summary>A measured quantity of a result.</summary>
/// <param name="Key">Its name in <c>result.json</c>.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Unit">Such as m, m³ or px/m. A share from 0 to 1 has <see cref="Share"/>.</param>
public sealed record Figure(string Key, string Label, double Value, string Unit)
{
    public const string Share = "share";

    /// <summary>Whether the largest value of all frames is reported, and not their mean.</summary>
    internal bool TakesMaxOverFrames { get; init; }

    /// <summary>The value with its unit, for people.</summary>
    public string Text =>
        Unit == Share
            ? FormattableString.Invariant($"{Value * 100:0.00}%")
            : FormattableString.Invariant($"{Math.Round(Value, Decimals)}{(Unit is "" or "°" ? "" : " ")}{Unit}");

    /// <summary>Enough for four digits, but nothing finer than a millimetre or a litre.</summary>
    private int Decimals => (int)Math.Clamp(3 - Math.Floor(Math.Log10(Math.Abs(Value))), 0, 3);
}

/// <summary>The default partial fusion, which precomputes nothing.</summary>
internal sealed class PlainPartialFusion(IObjective objective, IReadOnlyList<IView> others) : IPartialFusion
{
    public double ScoreWith(IView view) => objective.Fuse([.. others, view]);
}
