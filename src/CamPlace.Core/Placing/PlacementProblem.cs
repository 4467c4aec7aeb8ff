using CamPlace.Core.Calibrating;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Objectives.Margins;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>A site as a solver sees it: one block for each camera to place. Fixed cameras are part of every score.</summary>
public sealed class PlacementProblem : IBlockProblem
{
    private const int DefaultViewsPerCamera = 850;
    private const int DefaultViewsPerCameraWithDraft = 2000;
    private const int DefaultViewsPerCameraWithRoughDraft = 1000;
    private const int DefaultViewsPerCameraOnSample = 700;
    private const int LeastDefaultViews = 2400;
    private const int PlacesAtFullBudget = 24;

    // Each room of a building must be searched, however few cameras there are.
    private const int ViewsPerCameraInRooms = 4000;
    private const int EnoughViewsInRooms = 32_000;

    /// <summary>With fewer, a search fits the cameras to the draft's few voxels, and the full score does not follow.</summary>
    private const int LeastVoxelsPerCameraToDraft = 25_000;

    /// <summary>Views of many places are so large that the usual cache would hold half a gigabyte.</summary>
    private const long CacheBytesWithRoaming = 128 << 20;

    /// <summary>Trials take microseconds, so a thread takes several at a time, unless each is over many places.</summary>
    private const int TrialsPerTask = 16;

    private readonly Site site;

    /// <summary>The site's objective, or what stands for it in this search.</summary>
    private readonly IObjective searched;

    /// <summary>The same with its ties broken, which is what a solver maximizes.</summary>
    private readonly IObjective objective;
    private readonly IRenderer renderer;
    private readonly int threads;
    private readonly bool isDraft;
    private readonly bool breaksTiesByMargin;
    private readonly IView[] installed;
    private readonly AimPoints aimPoints;
    private readonly CameraSpace[] spaces;
    private readonly PlacementConstraint? constraint;

    public PlacementProblem(Site site, IRenderer renderer, int threads)
    {
        int cameras = site.Fixed.Count + site.Groups.Sum(group => group.Count);
        this.site = site;
        this.renderer = renderer;
        this.threads = threads;

        // Where something roams, the score comes from other places anyway. So the search spends its time on many places,
        // each in a draft, and not on confirming a few in full.
        IObjective? draft = site.Roaming?.SearchObjective.Draft();
        isDraft = draft is not null;
        searched = draft ?? site.Roaming?.SearchObjective ?? site.Objective.ForSearch() ?? site.Objective;
        objective = PreferringLinks(GuidedObjective.For(searched, cameras), cameras);
        installed = Render(site.Fixed);
        aimPoints = new AimPoints(site.Region, objective.Given(installed), cameras)
        {
            SectorAt = site.Objective.Traits.SectorAt,
            Rooms = site.Surfaces is { } surfaces ? new(surfaces.Tree) : null,
        };
        PrivacyRule[] privacy = PrivacyRule.Of(site);
        spaces =
        [
            .. site.Groups.SelectMany(group =>
                Enumerable.Repeat(new CameraSpace(group, aimPoints, privacy.FirstOrDefault()), group.Count)
            ),
        ];
        (constraint, KeepsCamerasApart) = PlacementConstraint.For(site, spaces, privacy);
    }

    /// <summary>A problem over the same blocks: its draft, or itself with ties broken by a margin.</summary>
    private PlacementProblem(PlacementProblem original, IObjective searched, bool isDraft, Margin? margin)
    {
        site = original.site;
        renderer = original.renderer;
        threads = original.threads;
        aimPoints = original.aimPoints;
        spaces = original.spaces;
        constraint = original.constraint;
        KeepsCamerasApart = original.KeepsCamerasApart;
        this.searched = searched;
        this.isDraft = isDraft;
        objective = GuidedObjective.For(searched, site.Fixed.Count + spaces.Length);
        if (margin is not null)
        {
            objective = new MarginObjective(objective, margin);
            breaksTiesByMargin = true;
            Ceiling = double.PositiveInfinity;
        }
        objective = PreferringLinks(objective, site.Fixed.Count + spaces.Length);
        installed = Render(site.Fixed);
    }

    public IReadOnlyList<IBlockSpace> Blocks => spaces;

    public double Ceiling { get; } = 1;

    /// <summary>
    /// Whether solvers keep the cameras' bodies apart. It is false if the mounts have no room for that, and cameras are
    /// then placed as if they had no size.
    /// </summary>
    public bool KeepsCamerasApart { get; }

    IPairConstraint? IBlockProblem.Constraint => constraint;

    bool IBlockProblem.HasRoughDraft => HasRoughDraft;

    /// <summary>Only the default size gives way where there is no room, so that a config without the key still runs.</summary>
    internal bool CannotKeepGivenSize => !KeepsCamerasApart && site.Groups.Any(group => group.Model.SizeM > 0);

    private bool HasRoughDraft => searched.Traits.HasRoughDraft;

    private bool CanDraft => !isDraft && !breaksTiesByMargin && searched.Draft() is not null;

    private bool HasDraft => CanDraft && site.Region.Count >= (long)LeastVoxelsPerCameraToDraft * spaces.Length;

    /// <summary>The cameras that the values of each block stand for, without the fixed ones.</summary>
    public IReadOnlyList<Camera> Cameras(IReadOnlyList<double[]> values) =>
        [.. spaces.Zip(values, (space, block) => space.Camera(block))];

    /// <summary>The values of the first blocks that come nearest to some poses.</summary>
    /// <param name="fieldsOfView">One for each pose, in radians. Without them, a zoom is at its widest.</param>
    public IReadOnlyList<double[]> Values(IReadOnlyList<Pose> poses, IReadOnlyList<double>? fieldsOfView = null) =>
        [
            .. poses
                .Take(spaces.Length)
                .Select((pose, i) => spaces[i].Values(pose, i < fieldsOfView?.Count ? fieldsOfView[i] : null)),
        ];

    /// <summary>
    /// The values of every block. Each camera goes to a block of its own model if one is free, and else to the first that is.
    /// The blocks that remain are drawn from the prior.
    /// </summary>
    public IReadOnlyList<double[]> Extend(IReadOnlyList<Camera> cameras, Random random)
    {
        List<Camera> waiting = [.. cameras];
        Camera?[] own = Array.ConvertAll(spaces, space => Take(camera => camera.Model.Name == space.ModelName));
        return
        [
            .. spaces.Zip(own, (space, matched) =>
                (matched ?? Take(_ => true)) is { } camera
                    ? space.Values(camera.Pose, camera.Model.Lens.FieldOfView)
                    : space.SamplePrior(random)
            ),
        ];

        Camera? Take(Predicate<Camera> suits)
        {
            if (waiting.Find(suits) is not { } camera)
                return null;
            waiting.Remove(camera);
            return camera;
        }
    }

    /// <summary>The budget of a run for which the user set none.</summary>
    public Budget DefaultBudget(string solver)
    {
        if (Solvers.PracticalEvaluations(solver) is { } evaluations)
            return new(evaluations);
        bool drafts = solver == Solvers.Default && CanDraft;

        // On a sample, further views would mostly fit the cameras to its points.
        int perCamera =
            site.Objective.ForSearch() is not null ? DefaultViewsPerCameraOnSample
            : drafts && HasRoughDraft ? DefaultViewsPerCameraWithRoughDraft
            : drafts ? DefaultViewsPerCameraWithDraft
            : DefaultViewsPerCamera;
        int views = Math.Max(perCamera * spaces.Length, LeastDefaultViews);
        if (drafts && !HasRoughDraft && site.Roaming is null && aimPoints.AreInSeveralRooms)
            views = Math.Max(views, Math.Min(ViewsPerCameraInRooms * spaces.Length, EnoughViewsInRooms));

        // A view costs as much as it has places.
        int places = site.Roaming?.Places.SearchFrames ?? 1;
        return new(Views: places > PlacesAtFullBudget ? (int)((long)views * PlacesAtFullBudget / places) : views);
    }

    /// <summary>
    /// The options that a config asks for. If it starts from a file, the caller adds <see cref="SolverOptions.StartAt"/>.
    /// </summary>
    /// <exception cref="ConfigException">
    /// There is no such solver, the budget is too small for one constellation, or the cameras do not fit on the mount.
    /// </exception>
    /// <exception cref="MachineException">The solver needs a library that is not installed.</exception>
    public SolverOptions Options(SolverConfig config)
    {
        config.Check();
        if (config.MaxViews < spaces.Length)
        {
            throw new ConfigException(
                "solver.max_views",
                $"{config.MaxViews} views cannot score {spaces.Length} cameras, which need one each. "
                    + $"Allow at least {spaces.Length}."
            );
        }
        if (CannotKeepGivenSize)
        {
            throw new ConfigException(
                "cameras.size_m",
                $"the mount has no room for {spaces.Length} cameras of this size, clear of each other's images. "
                    + "Widen the mount, use fewer cameras, or lower size_m."
            );
        }
        var budget = new Budget(config.MaxEvaluations, config.MaxViews, config.MaxSeconds);
        var options = new SolverOptions
        {
            Budget = budget is (null, null, null) ? DefaultBudget(config.Name) : budget,
            Seed = config.Seed,
            BetaCycle = config.BetaCycle,
            Delta0 = config.Delta0,
            Start = config.Start switch
            {
                "corners" => StartRule.Corners,
                "random" => StartRule.Random,
                _ => StartRule.Prior,
            },
            ParallelLoop = ParallelFor,
        };
        return site.Roaming is null ? options : options with { CacheBytes = CacheBytesWithRoaming };
    }

    /// <summary>
    /// Runs a solver. If the score can rise no further before the budget is spent, the rest goes into margin: more cameras on
    /// each point, from more directions, sharper and further from the image's edge. The score never falls for it.
    /// </summary>
    /// <inheritdoc cref="Solvers.Run(string, IBlockProblem, SolverOptions, Action{Evaluation}?, CancellationToken)"/>
    public Summary Solve(
        string solver,
        SolverOptions options,
        Action<Evaluation>? progress = null,
        CancellationToken cancellation = default
    ) => MarginSearch.Run(this, solver, options, progress, cancellation);

    public IBlockProblem? Draft() =>
        HasDraft ? new PlacementProblem(this, searched.Draft()!, isDraft: true, margin: null) : null;

    public IReadOnlyList<IView> Observe(IReadOnlyList<BlockPoint> points)
    {
        Camera[] cameras = [.. points.Select(point => AsWritten(((CameraSpace)point.Space).Camera(point.Values)))];
        if (constraint?.Privacy is { } privacy)
            ParallelFor(cameras.Length, i => cameras[i] = privacy.BlindIfForbidden(cameras[i]));
        return Render(cameras);
    }

    public double Fuse(IReadOnlyList<IView> views) => objective.Fuse([.. installed, .. views]);

    public IVacancy Given(IReadOnlyList<IView> others) =>
        new LazyFusion(new(() => objective.Given([.. installed, .. others])));

    public double[] Scores(Trial[] trials)
    {
        List<LazyFusion> unprepared = [];
        foreach (Trial trial in trials)
        {
            if (trial.Vacancy is LazyFusion { IsPrepared: false } fusion && (unprepared.Count == 0 || unprepared[^1] != fusion))
                unprepared.Add(fusion);
        }
        ParallelFor(unprepared.Count, i => _ = unprepared[i].Fusion);

        double[] scores = new double[trials.Length];
        int perTask = site.Roaming is null ? TrialsPerTask : 1;
        ParallelFor((scores.Length + perTask - 1) / perTask, task =>
        {
            for (int i = task * perTask; i < Math.Min(scores.Length, (task + 1) * perTask); i++)
                scores[i] = ((LazyFusion)trials[i].Vacancy).Fusion.ScoreWith(trials[i].View);
        });
        return scores;
    }

    /// <summary>The problem with its ties broken by the margin; null if the objective has none.</summary>
    internal PlacementProblem? WithMargin() =>
        Margin.Of(searched) is { } margin ? new PlacementProblem(this, searched, isDraft, margin) : null;

    /// <summary>The voxels that the fixed cameras leave to cover; null unless the objective is a union of voxels.</summary>
    internal VoxelMask? VoxelsToCover() => site.Objective.Traits.IsVoxelUnion ? site.Objective.Unobserved(installed) : null;

    /// <summary>A solver moves a frustum's edge right up to a voxel, which rounding the pose afterwards could lose.</summary>
    private Camera AsWritten(Camera camera) => camera with { Pose = WrittenPose.Round(camera.Pose, site.Scene.Axes) };

    private IView[] Render(IReadOnlyList<Camera> cameras) =>
        cameras.Count == 0 ? [] : renderer.Render(isDraft ? [.. cameras.Select(Drafted)] : cameras, objective.Observe);

    private IObjective PreferringLinks(IObjective plain, int cameras) =>
        LinkPreference.For(plain, site.Objective.Traits.Board, site.Region, cameras);

    private Camera Drafted(Camera camera) =>
        camera with { Model = camera.Model.Drafted(Math.Cbrt(site.Region.Grid.VoxelVolume)) };

    private void ParallelFor(int count, Action<int> work) => Workers.For(count, threads, work);

    /// <summary>Fused only when first needed, so that the partial fusions of one batch are prepared in parallel.</summary>
    private sealed class LazyFusion(Lazy<IPartialFusion> fusion) : IVacancy
    {
        public bool IsPrepared => fusion.IsValueCreated;

        public IPartialFusion Fusion => fusion.Value;

        public double[]? Suggest(IBlockSpace space, double[]? near, int seed)
        {
            var random = new Random(seed);
            if (Fusion.SampleGap(random) is not Vec3 gap)
                return null;
            return near is null
                ? ((CameraSpace)space).Facing(draw => Fusion.SampleGap(draw) ?? gap, random, fromNearby: random.Next(2) == 0)
                : ((CameraSpace)space).Turned(near, draw => Fusion.SampleGap(draw) ?? gap, random);
        }
    }
}
