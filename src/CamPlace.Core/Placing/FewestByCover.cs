using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>Runs a <see cref="SetCoverSearch"/> for <see cref="Fewest"/>, and enters what it finds among the trials.</summary>
internal sealed class FewestByCover
{
    /// <summary>The voxels of a camera's share that get rows from the start, if there are too many to give each one.</summary>
    private const int SampledRowsPerCamera = 16;

    /// <summary>With no more voxels than this for each camera, each gets a row.</summary>
    private const int MostRowsPerCamera = 200;

    /// <summary>The share of a time limit that is left for the final search.</summary>
    private const double TimeShareKept = 0.05;

    private const int MostCamerasToRearrange = 48;

    /// <summary>The share of the required score from which covering the rest is worth trying.</summary>
    private const double LeastShareToCoverFrom = 0.98;

    // What a view can draw and carve in about the time of one swap.
    private const double TrianglesPerStep = 20_000;
    private const double VoxelsPerStep = 20_000;

    private const int RoundsPerReport = 2000;

    /// <summary>Stands for this search in a journal.</summary>
    private const uint Question = 0xC0FE;

    private readonly CountTrials trials;
    private readonly PlacementProblem problem;
    private readonly CoverTask task;
    private readonly CameraSpace[] spaces;

    private FewestByCover(CountTrials trials, PlacementProblem problem, CoverTask task)
    {
        this.trials = trials;
        this.problem = problem;
        this.task = task;
        spaces = [.. task.SpaceOfCamera.Distinct()];
    }

    private SolverRuns Runs => trials.Runs;

    /// <summary>
    /// Null unless the score is a share of voxels that any one camera can cover. For a score below 1, every voxel must also
    /// have a row, since a sample of those that were missed would not tell how many are.
    /// </summary>
    /// <param name="tried">A count that has had a trial. Its score tells about how many cameras are needed.</param>
    /// <param name="most">The most cameras that may be placed.</param>
    public static FewestByCover? For(CountTrials trials, int tried, int most)
    {
        Site site = trials.Site;
        SolverConfig config = trials.Runs.Config;
        CountTrial trial = trials.Best[tried];
        if (config.Name != Solvers.Default || !site.Objective.Traits.IsVoxelUnion || tried == 0 || trial.Score == 0)
            return null;

        int expected = (int)Math.Min(most, Math.Ceiling(tried * Math.Max(1, trials.Required / trial.Score)));
        PlacementProblem problem = trials.ProblemOf(Math.Max(expected, site.Groups.Sum(group => group.Count)));
        VoxelMask target = problem.VoxelsToCover()!;
        long voxels = target.Count();
        bool hasAllRows = voxels <= MostRowsPerCamera * expected;
        if (!problem.KeepsCamerasApart || (trials.Required < 1 && !hasAllRows))
            return null;

        // The score is linear in the voxels that are missed.
        double sharePerVoxel = (1 - problem.Fuse([])) / voxels;
        CameraSpace[] spaces = [.. problem.Blocks.Distinct().Cast<CameraSpace>()];
        var task = new CoverTask(
            target,
            MayMiss: (long)((1 - trials.Required) / sharePerVoxel + 1e-6),
            SpaceOfCamera: [.. CameraAllocation.Order(site).Take(most).Select(group => spaces[group])],
            Rows: hasAllRows ? (int)voxels : SampledRowsPerCamera * expected,
            StepsPerView: site.Scene.TrianglesRead / TrianglesPerStep + site.Region.Count / (double)expected / VoxelsPerStep,
            MostViewsPerCount: config.MaxViews ?? config.MaxEvaluations ?? int.MaxValue
        );
        return new(trials, problem, task);
    }

    /// <summary>Returns the fewest cameras that it found to reach the score; null if it found none.</summary>
    public int? Run()
    {
        int? fewest = Cover(start: []);

        // Few cameras with large views have arrangements that swaps do not lead to. The solver finds them by the volume seen.
        while (fewest is > 1 and <= MostCamerasToRearrange && Runs.Interruption is null)
        {
            int fewer = fewest.Value - 1;
            int? found = trials.Reaches(fewer, Effort.Thorough) ? fewer : CoverFrom(trials.Best[fewer]);
            if (found is null)
                break;
            fewest = found;
        }
        return fewest;
    }

    private int? CoverFrom(CountTrial trial)
    {
        BlockPoint[] start = [.. trial.Cameras.Select(PointOf).Distinct()];
        bool isNear = trial.Score > LeastShareToCoverFrom * trials.Required;
        return isNear && start.Length == trial.Cameras.Count && Runs.Interruption is null ? Cover(start) : null;
    }

    private BlockPoint PointOf(Camera camera)
    {
        CameraSpace space = spaces.First(space => space.ModelName == camera.Model.Name);
        return new(space, space.Values(camera.Pose, camera.Model.Lens.FieldOfView));
    }

    private int? Cover(BlockPoint[] start)
    {
        var search = new SetCoverSearch(problem, task, Runs.Config.Seed);
        double[] outcome;
        try
        {
            // The journal has the outcome alone. A search that was cancelled is not in it, and so is run again.
            outcome = Runs.Journal?.Answer(Question, () => Search(search, start)) ?? Search(search, start);
        }
        catch (OperationCanceledException) when (Runs.Cancellation.IsCancellationRequested)
        {
            outcome = Encode(search);
        }

        (int views, Camera[] enough, Camera[] tooFew) = Decode(outcome);
        Runs.Spend(views, views, moreDraftViews: 0);
        if (tooFew.Length > 0)
            Keep(tooFew);
        if (enough.Length == 0)
            return null;
        Keep(enough);
        return trials.Best[enough.Length].Score >= trials.Required ? enough.Length : null;
    }

    private double[] Search(SetCoverSearch search, BlockPoint[] start)
    {
        int reported = int.MaxValue;
        int asked = 0;
        search.Run(start, () =>
        {
            Runs.Cancellation.ThrowIfCancellationRequested();
            if (++asked % RoundsPerReport == 0 && search.Enough?.Length < reported)
            {
                reported = search.Enough.Length;
                trials.Progress?.Invoke(new(reported, trials.Required));
            }
            return !(Runs.SecondsLeft <= TimeShareKept * Runs.Config.MaxSeconds);
        });
        return Encode(search);
    }

    /// <summary>The views, the number of cameras that are enough, and then each camera's space and values.</summary>
    private double[] Encode(SetCoverSearch search)
    {
        BlockPoint[] enough = search.Enough ?? [];
        List<double> numbers = [search.ViewsRendered, enough.Length];
        foreach (BlockPoint point in enough.Concat(search.TooFew ?? []))
            numbers.AddRange([Array.IndexOf(spaces, point.Space), .. point.Values]);
        return [.. numbers];
    }

    private (int Views, Camera[] Enough, Camera[] TooFew) Decode(double[] numbers)
    {
        List<Camera> cameras = [];
        for (int next = 2; next < numbers.Length;)
        {
            CameraSpace space = spaces[(int)numbers[next]];
            cameras.Add(space.Camera(numbers.AsSpan(next + 1, space.Variables.Count)));
            next += 1 + space.Variables.Count;
        }
        int enough = (int)numbers[1];
        return ((int)numbers[0], [.. cameras.Take(enough)], [.. cameras.Skip(enough)]);
    }

    private void Keep(Camera[] cameras)
    {
        Site sized = CameraAllocation.Resize(trials.Site, cameras.Length);
        Camera[] byModel = [.. sized.Groups.SelectMany(group => cameras.Where(camera => camera.Model.Name == group.Model.Name))];
        double score = Placer.Score(sized, Runs.Renderer, byModel);
        var summary = new Summary(Runs.Config.Name, Runs.Config.Seed, [], score, 0, 0, 0, StopReason.Finished, []);
        trials.Keep(new(sized, byModel, summary));
    }
}
