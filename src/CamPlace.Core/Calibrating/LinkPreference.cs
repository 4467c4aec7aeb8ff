using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Calibrating;

/// <summary>What a solver maximizes to prefer rigs that a board links: the score, less a share if groups are apart.</summary>
internal sealed class LinkPreference(IObjective objective, BoardPlaces places, int cameras) : IObjective
{
    /// <summary>Two groups lose half of this share of their score, and very many lose all of it.</summary>
    private const double MostLost = 0.1;

    private const int Places = 512;

    /// <summary>A search stops at the edge of what it is asked for, and its sample is small. So it is asked for more.</summary>
    private const int Reserve = 2;

    public string Name => objective.Name;

    /// <param name="cameras">The size of a complete constellation. Smaller ones lose nothing.</param>
    public static IObjective For(IObjective objective, BoardConfig? board, Region region, int cameras) =>
        board is { PreferLinked: true }
            ? new LinkPreference(objective, new BoardPlaces(board, region, Places, Reserve), cameras)
            : objective;

    public IView Observe(IFootage footage) => new View(objective.Observe(footage), places.Observe(footage.Background));

    public double Fuse(IReadOnlyList<IView> views) =>
        objective.Fuse(Inner(views)) * (views.Count < cameras ? 1 : Kept(Groups(views).Count));

    public IPartialFusion Given(IReadOnlyList<IView> others) =>
        new PartialFusion(objective.Given(Inner(others)), places, others.Count + 1 < cameras ? [] : Groups(others));

    private static double Kept(int groups) => 1 - MostLost * (1 - 1.0 / Math.Max(groups, 1));

    private static IView[] Inner(IReadOnlyList<IView> views) => [.. views.Select(view => ((View)view).Inner)];

    private List<List<BoardSight>> Groups(IReadOnlyList<IView> views) =>
        LinkedGroups.Of(views.Select(view => ((View)view).Sight), places.Links);

    private sealed record View(IView Inner, BoardSight Sight) : IView
    {
        public long Bytes => Inner.Bytes + 112 + 8L * Sight.Places.Length;
    }

    private sealed class PartialFusion(IPartialFusion inner, BoardPlaces places, List<List<BoardSight>> groups) : IPartialFusion
    {
        public double ScoreWith(IView view)
        {
            (IView added, BoardSight sight) = (View)view;
            int apart = groups.Count(group => !group.Exists(member => places.Links(member, sight)));
            return inner.ScoreWith(added) * Kept(1 + apart);
        }

        public Vec3? SampleGap(Random random) => inner.SampleGap(random);
    }
}
