using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>A site as a solver sees it: one block for each camera to place. Fixed cameras are part of every score.</summary>
public sealed class PlacementProblem : IBlockProblem
{
    private const int DefaultViewsPerCamera = 850;
    private const int DefaultViewsPerCameraWithDraft = 2000;
    private const int LeastDefaultViews = 2400;

    /// <summary>Trials take microseconds, so a thread takes several at a time.</summary>
    private const int TrialsPerTask = 16;

    private readonly Site site;
    private readonly IObjective objective;
    private readonly IRenderer renderer;
    private readonly int threads;
    private readonly bool isDraft;
    private readonly IView[] installed;
    private readonly CameraSpace[] spaces;
    private readonly SizeConstraint? constraint;

    public PlacementProblem(Site site, IRenderer renderer, int threads)
    {
        int cameras = site.Fixed.Count + site.Groups.Sum(group => group.Count);
        this.site = site;
        this.renderer = renderer;
        this.threads = threads;
        objective = GuidedObjective.For(site.Objective, cameras);
        installed = Render(site.Fixed);
        var aimPoints = new AimPoints(site.Region, objective.Given(installed), cameras);
        spaces = [.. site.Groups.SelectMany(group => Enumerable.Repeat(new CameraSpace(group, aimPoints), group.Count))];
        (constraint, KeepsCamerasApart) = SizeConstraint.For(site, spaces);
    }

    /// <summary>The draft of a problem, which has another objective and smaller images.</summary>
    private PlacementProblem(PlacementProblem full, IObjective draft)
    {
        site = full.site;
        renderer = full.renderer;
        threads = full.threads;
        spaces = full.spaces;
        constraint = full.constraint;
        KeepsCamerasApart = full.KeepsCamerasApart;
        isDraft = true;
        objective = GuidedObjective.For(draft, site.Fixed.Count + spaces.Length);
        installed = Render(site.Fixed);
    }

    public IReadOnlyList<IBlockSpace> Blocks => spaces;

    public double Ceiling => 1;

    /// <summary>
    /// Whether solvers keep the cameras' bodies apart. It is false if the mounts have no room for that, and cameras are
    /// then placed as if they had no size.
    /// </summary>
    public bool KeepsCamerasApart { get; }

    IPairConstraint? IBlockProblem.Constraint => constraint;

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
        bool drafts = solver == Solvers.Default && site.Objective.Draft() is not null;
        int perCamera = drafts ? DefaultViewsPerCameraWithDraft : DefaultViewsPerCamera;
        return new(Views: Math.Max(perCamera * spaces.Length, LeastDefaultViews));
    }

    /// <summary>
    /// The options that a config asks for. If it starts from a file, the caller adds <see cref="SolverOptions.StartAt"/>.
    /// </summary>
    /// <exception cref="ConfigException">There is no such solver, or the budget is too small for one constellation.</exception>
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
        var budget = new Budget(config.MaxEvaluations, config.MaxViews, config.MaxSeconds);
        return new()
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
    }

    public IBlockProblem? Draft() => !isDraft && site.Objective.Draft() is { } draft ? new PlacementProblem(this, draft) : null;

    public IReadOnlyList<IView> Observe(IReadOnlyList<BlockPoint> points) =>
        Render([.. points.Select(point => AsWritten(((CameraSpace)point.Space).Camera(point.Values)))]);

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
        ParallelFor((scores.Length + TrialsPerTask - 1) / TrialsPerTask, task =>
        {
            for (int i = task * TrialsPerTask; i < Math.Min(scores.Length, (task + 1) * TrialsPerTask); i++)
                scores[i] = ((LazyFusion)trials[i].Vacancy).Fusion.ScoreWith(trials[i].View);
        });
        return scores;
    }

    /// <summary>The voxels that the fixed cameras leave to cover; null unless the objective is a union of voxels.</summary>
    internal VoxelMask? VoxelsToCover() => site.Objective.Traits.IsVoxelUnion ? site.Objective.Unobserved(installed) : null;

    /// <summary>A solver moves a frustum's edge right up to a voxel, which rounding the pose afterwards could lose.</summary>
    private Camera AsWritten(Camera camera) => camera with { Pose = WrittenPose.Round(camera.Pose, site.Scene.Axes) };

    private IView[] Render(IReadOnlyList<Camera> cameras) =>
        cameras.Count == 0 ? [] : renderer.Render(isDraft ? [.. cameras.Select(Drafted)] : cameras, objective.Observe);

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
