using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>
/// An estimate of why a part of the target is blind in the scene's first frame, from a sample of its points. The four causes
/// are shares of what is blind, and add up to 1.
/// </summary>
/// <param name="Share">The share of the target that is blind, weighted as the objective weighs it.</param>
/// <param name="Points">How many blind points were examined.</param>
/// <param name="MoreCameras">What further cameras at allowed poses would see.</param>
/// <param name="NoPosition">What no allowed pose sees by the objective's rule, for neither of the next two causes.</param>
/// <param name="BehindDynamic">What is inside people and robots, or hidden by them from every allowed pose.</param>
/// <param name="InsideSolid">What is inside static objects, or shut in by them.</param>
public sealed record BlindSplit(
    double Share,
    int Points,
    double MoreCameras,
    double NoPosition,
    double BehindDynamic,
    double InsideSolid
)
{
    private const int MostPoints = 128;

    /// <summary>The sizes of the samples of the target. The next is drawn only if one has too few blind points.</summary>
    private static readonly int[] SampleSizes = [8192, 65_536];

    /// <summary>The share as a percentage of two digits, which is all that the sample tells.</summary>
    public string ShareText => FormattableString.Invariant($"{Math.Round(100 * Share, Decimals):0.####}%");

    private int Decimals => (int)Math.Clamp(1 - Math.Floor(Math.Log10(100 * Share)), 0, 4);

    /// <summary>Each cause that has a share, for people. The first two are always listed.</summary>
    public IEnumerable<(string Cause, double Share)> Causes() =>
        new (string Cause, double Share)[]
        {
            ("more cameras would see", MoreCameras),
            ("no allowed position can see", NoPosition),
            ("is inside people or robots, or hidden by them from every allowed position", BehindDynamic),
            ("is inside solid objects", InsideSolid),
        }.Where((each, i) => i < 2 || each.Share > 0);

    /// <summary>Null if no point of the sample is blind. The same cameras always give the same estimate.</summary>
    /// <param name="site">Its groups say which poses are allowed, whatever their counts.</param>
    /// <param name="cameras">All of them, with the fixed ones.</param>
    public static BlindSplit? Estimate(Site site, IReadOnlyList<Camera> cameras, IRenderer renderer)
    {
        IObjective objective = site.Objective.InFirstFrame();
        if (objective.MarginTarget(1) is null)
            objective = new SeenVoxels(site);
        IView[] views = renderer.Render(cameras, objective.Observe);
        var rule = new SightRule(site);

        double share = 0;
        List<PointSightings> blind = [];
        foreach (int size in SampleSizes.TakeWhile(_ => blind.Count < MostPoints))
        {
            IReadOnlyList<MarginPoint> points = objective.MarginTarget(size)!.Points;
            blind = [.. points.Select(SightingsOf).Where(point => !rule.IsMet(point))];
            share = (double)blind.Count / points.Count;
        }
        if (blind.Count == 0)
            return null;

        // One from each equal run, as a small target lists its points in order.
        int count = Math.Min(blind.Count, MostPoints);
        var random = new Random(1);
        PointSightings[] sample =
        [
            .. Enumerable.Range(0, count).Select(i => blind[random.Next(i * blind.Count / count, (i + 1) * blind.Count / count)]),
        ];
        SightOutcome[] outcomes = new SightSearch(site, objective, rule, renderer).Run(sample);
        int[] solid = [.. Enumerable.Range(0, count).Where(i => outcomes[i] != SightOutcome.Seen && IsSolid(site, sample[i]))];
        return new(
            objective.Traits.IsVoxelUnion ? 1 - objective.Fuse(views) : share,
            count,
            ShareOf(SightOutcome.Seen),
            ShareOf(SightOutcome.Unseen),
            ShareOf(SightOutcome.SeenInBackground),
            (double)solid.Length / count
        );

        double ShareOf(SightOutcome outcome) =>
            (double)Enumerable.Range(0, count).Except(solid).Count(i => outcomes[i] == outcome) / count;

        PointSightings SightingsOf(MarginPoint point)
        {
            var sightings = new PointSightings(point, []);
            for (int i = 0; i < views.Length; i++)
            {
                if (point.IsSeenIn(views[i]))
                    sightings.From.Add(cameras[i].Pose.Position);
            }
            return sightings;
        }
    }

    /// <summary>A point of a surface is as often in a solid voxel as beside one, which says nothing about it.</summary>
    private static bool IsSolid(Site site, PointSightings point)
    {
        Region region = site.Region;
        Voxel voxel = region.Grid.At(point.Point.Position);
        return site.Config.Objective.Target != CoverageTarget.Surface
            && region.Grid.Contains(voxel)
            && region.Voxels[voxel]
            && !region.Free.Value[voxel];
    }
}
