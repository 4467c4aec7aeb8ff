using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Optimization;

namespace CamPlace.Core.Pricing;

/// <summary>A camera of one of a site's groups that a mix may use.</summary>
/// <param name="values">Those of its group's <see cref="CameraSpace"/>.</param>
internal sealed class Candidate(int group, double[] values, Camera camera)
{
    public int Group => group;

    public double[] Values => values;

    public Camera Camera => camera;

    /// <summary>Null until the pool needs it, so that replaying a journal renders nothing.</summary>
    public IView? View { get; set; }
}

/// <summary>
/// Candidates of every model with their views, in the cheapest form of the objective that will do. None of them sees a privacy
/// zone. Fixed cameras are part of every score.
/// </summary>
internal sealed class ViewPool
{
    private const int MostCandidates = 2500;
    private const long MostBytes = 128 << 20;
    private const int TrialsPerTask = 32;

    /// <summary>What a trial costs besides reading its view, in bytes that could be read in that time.</summary>
    private const int TrialOverhead = 256;

    private readonly Site site;
    private readonly IRenderer renderer;
    private readonly int threads;
    private readonly IObjective objective;
    private readonly IObjective? guide;
    private readonly PrivacyRule? privacy;
    private readonly SizeRule size;
    private readonly Lazy<IView[]> installed;

    /// <summary>Knows of no gap, for spaces that draw no new pose.</summary>
    private readonly IPartialFusion noGaps;
    private readonly ObjectiveTraits traits;
    private readonly CameraSpace[] spaces;
    private readonly Dictionary<BlockPoint, Candidate> known = [];
    private List<Candidate> candidates = [];

    /// <param name="mayDraft">False where the last few voxels count, which a draft does not have.</param>
    public ViewPool(Site site, bool mayDraft, IRenderer renderer, int threads)
    {
        this.site = site;
        this.renderer = renderer;
        this.threads = threads;
        IObjective searched = site.Roaming?.SearchObjective ?? site.Objective;
        IObjective? draft = (mayDraft && !searched.Traits.HasRoughDraft) || site.Roaming is not null ? searched.Draft() : null;
        IsDraft = draft is not null;
        objective = draft ?? searched.ForSearch() ?? searched;
        guide = objective.Guide?.Objective;
        privacy = PrivacyRule.Of(site).FirstOrDefault();
        size = new SizeRule(site);
        installed = new(() => Render(site.Fixed));
        noGaps = new PlainPartialFusion(objective, []);
        traits = site.Objective.Traits;
        spaces = [.. site.Groups.Select(group => SpaceOf(group, noGaps, cameras: 1).Space)];
    }

    public bool IsDraft { get; }

    /// <summary>From the oldest to the newest.</summary>
    public IReadOnlyList<Candidate> Candidates => candidates;

    /// <summary>How many candidates have been added since <see cref="Restore"/>. Each costs a view.</summary>
    public int Added { get; private set; }

    /// <summary>The bytes that scoring has read. It stands for time, as a search that read the clock would not repeat.</summary>
    public double Work { get; private set; }

    /// <summary>The candidates for some cameras of the site's groups.</summary>
    public Candidate[] Adopt(IEnumerable<Camera> cameras) =>
        Add(
            from camera in cameras
            let index = site.Groups.Index().First(each => each.Item.Model.Name == camera.Model.Name).Index
            select (index, spaces[index].Values(camera.Pose, camera.Model.Lens.FieldOfView))
        );

    /// <summary>Adds candidates that look at what a constellation misses, so many for each of some groups.</summary>
    public void DrawForGaps(IReadOnlyList<Candidate> rig, IEnumerable<int> groups, int each, Random random)
    {
        // The camera to come counts too. Half of the draws expect many more, and so stay near to what they look at.
        const int Denser = 4;
        IPartialFusion gaps = (Score(rig) > 0 ? objective : guide ?? objective).Given(ViewsOf(rig));
        int cameras = site.Fixed.Count + rig.Count + 1;
        List<(int, double[])> drawn = [];
        foreach (int group in groups)
        {
            for (int draw = 0; draw < each; draw++)
            {
                int expected = draw % 2 == 0 ? cameras : Denser * cameras;
                (CameraSpace space, AimPoints aimPoints) = SpaceOf(site.Groups[group], gaps, expected);
                drawn.Add((group, space.Facing(aimPoints.Sample, random, fromNearby: random.Next(2) == 0)));
            }
        }
        Add(drawn);
    }

    /// <summary>The best of a candidate and some random moves of it, beside other cameras. Only that one is kept.</summary>
    public Candidate Improve(Candidate candidate, IReadOnlyList<Candidate> others, int moves, double guideWeight, Random random)
    {
        // Steps are drawn evenly in their logarithm, in units of a variable's scale.
        const double LongestStep = 0.5;
        const double ShortestShare = 0.05;
        CameraSpace space = SpaceOf(site.Groups[candidate.Group], noGaps, site.Fixed.Count + others.Count + 1).Space;
        int before = candidates.Count;
        Candidate[] moved = Add(
            from _ in Enumerable.Range(0, candidate.Values.Length > 0 ? moves : 0)
            let step = LongestStep * Math.Pow(ShortestShare, random.NextDouble())
            select (candidate.Group, space.Snap(space.Nudge(candidate.Values, step, random)))
        );
        Candidate[] tried = [candidate, .. moved.Where(move => Fits(move, others))];
        double[] values = ValuesWith(others, tried, guideWeight);
        Candidate best = tried[Array.IndexOf(values, values.Max())];

        Candidate[] added = [.. candidates[before..]];
        candidates.RemoveRange(before, added.Length);
        candidates.AddRange(added.Where(move => move == best));
        foreach (Candidate move in added.Where(move => move != best))
            known.Remove(PointOf(move));
        return best;
    }

    /// <summary>Whether a candidate keeps the size rule with some others and with the fixed cameras.</summary>
    public bool Fits(Candidate candidate, IEnumerable<Candidate> others) =>
        !others.Select(other => other.Camera).Concat(site.Fixed).Any(other => size.AreInConflict(candidate.Camera, other));

    public double Score(IReadOnlyList<Candidate> rig) => Value(rig, guideWeight: 0);

    /// <summary>The score, plus a multiple of the objective's guide, which has a slope where the score is flat.</summary>
    public double Value(IReadOnlyList<Candidate> rig, double guideWeight)
    {
        IView[] views = ViewsOf(rig);
        Charge(views, views.Length);
        return objective.Fuse(views) + (guideWeight > 0 && guide is not null ? guideWeight * guide.Fuse(views) : 0);
    }

    /// <summary>The <see cref="Value"/> of a constellation with each of some candidates added.</summary>
    public double[] ValuesWith(IReadOnlyList<Candidate> rig, IReadOnlyList<Candidate> tried, double guideWeight)
    {
        IView[] views = ViewsOf(rig);
        RenderMissing(tried);
        Charge(views.Concat(tried.Select(candidate => candidate.View!)), views.Length + 1);
        IPartialFusion scored = objective.Given(views);
        IPartialFusion? guided = guide?.Given(views);
        double[] values = new double[tried.Count];
        Workers.For((values.Length + TrialsPerTask - 1) / TrialsPerTask, threads, task =>
        {
            for (int i = task * TrialsPerTask; i < Math.Min(values.Length, (task + 1) * TrialsPerTask); i++)
                values[i] = scored.ScoreWith(tried[i].View!) + guideWeight * (guided?.ScoreWith(tried[i].View!) ?? 0);
        });
        return values;
    }

    /// <summary>Makes some candidates the newest, and forgets the oldest ones beyond the pool's limits.</summary>
    public void Trim(IReadOnlyCollection<Candidate> used)
    {
        RenderMissing(candidates);
        if (candidates.Count <= MostCandidates && candidates.Sum(candidate => candidate.View!.Bytes) <= MostBytes)
            return;

        // A quarter goes at once, so that this is seldom needed.
        Candidate[] others = [.. candidates.Except(used)];
        Keep([.. others[(others.Length / 4)..], .. used.Distinct()]);
    }

    /// <summary>Replaces the pool's content with that which a journal holds, keeping the views that it has already.</summary>
    public Candidate[] Restore(IEnumerable<(int Group, double[] Values)> points)
    {
        Candidate[] restored = [.. points.Select(point => Find(point.Group, point.Values))];
        Keep([.. restored.DistinctBy(PointOf)]);
        restored = Array.ConvertAll(restored, candidate => known[PointOf(candidate)]);
        Added = 0;
        return restored;
    }

    /// <summary>The number of cameras sets how far from its target one is drawn, but not what its values mean.</summary>
    private (CameraSpace Space, AimPoints AimPoints) SpaceOf(CameraGroup group, IPartialFusion gaps, int cameras)
    {
        var aimPoints = new AimPoints(site.Region, gaps, cameras) { SectorAt = traits.SectorAt };
        return (new(group, aimPoints, privacy), aimPoints);
    }

    private void Keep(List<Candidate> kept)
    {
        candidates = kept;
        known.Clear();
        foreach (Candidate candidate in kept)
            known[PointOf(candidate)] = candidate;
    }

    private BlockPoint PointOf(Candidate candidate) => new(spaces[candidate.Group], candidate.Values);

    /// <summary>The candidates for some snapped points, without those that see a privacy zone.</summary>
    private Candidate[] Add(IEnumerable<(int Group, double[] Values)> points)
    {
        List<Candidate> allowed = [];
        foreach ((int group, double[] values) in points)
        {
            Candidate candidate = Find(group, values);
            if (privacy?.Forbids(candidate.Camera) == true)
                continue;
            if (known.TryAdd(PointOf(candidate), candidate))
            {
                candidates.Add(candidate);
                Added++;
            }
            allowed.Add(candidate);
        }
        return [.. allowed];
    }

    private Candidate Find(int group, double[] values)
    {
        if (known.TryGetValue(new(spaces[group], values), out Candidate? candidate))
            return candidate;
        Camera camera = spaces[group].Camera(values);
        return new(group, values, camera with { Pose = WrittenPose.Round(camera.Pose, site.Scene.Axes) });
    }

    private IView[] ViewsOf(IReadOnlyList<Candidate> rig)
    {
        RenderMissing(rig);
        return [.. installed.Value, .. rig.Select(candidate => candidate.View!)];
    }

    private void RenderMissing(IReadOnlyList<Candidate> some)
    {
        Candidate[] missing = [.. some.Where(candidate => candidate.View is null).Distinct()];
        IView[] views = Render(Array.ConvertAll(missing, candidate => candidate.Camera));
        for (int i = 0; i < missing.Length; i++)
            missing[i].View = views[i];
    }

    private IView[] Render(IReadOnlyList<Camera> cameras)
    {
        double voxelSide = Math.Cbrt(site.Region.Grid.VoxelVolume);
        if (IsDraft)
            cameras = [.. cameras.Select(camera => camera with { Model = camera.Model.Drafted(voxelSide) })];
        return cameras.Count == 0 ? [] : renderer.Render(cameras, objective.Observe);
    }

    /// <summary>Each way for some of the cameras to fail is a fusion of its own.</summary>
    private void Charge(IEnumerable<IView> views, int cameras)
    {
        double ways = 1;
        for (int failed = 0; failed < Math.Min(site.Config.Objective.SurviveFailures, cameras - 1); failed++)
            ways = ways * (cameras - failed) / (failed + 1);
        Work += ways * views.Sum(view => view.Bytes + TrialOverhead);
    }
}
