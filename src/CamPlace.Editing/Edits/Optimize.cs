using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Sites;
using CamPlace.Formats.Configs;
using CamPlace.Optimization;
using CamPlace.Planning;

namespace CamPlace.Editing.Edits;

/// <summary>Places cameras in place of those that are not pinned, as <c>optimize</c> does with the saved config.</summary>
/// <param name="Counts">How many of each model.</param>
internal sealed record Optimize(IReadOnlyList<int> Counts) : Edit
{
    public override Change Apply(EditContext context)
    {
        LiveSite live = context.Workspace.Require();
        Check(live.Site.Models.Count);
        var file = ConfigFile.Of(PlanConfigs.ToSearch(context.Plan, live.Site, Counts));
        Plan? found = context.Search.Run((progress, cancellation) =>
        {
            OpenOptions quiet = live.Problem.Options with { Log = null };
            using var problem = new LoadedProblem(file, quiet, live.Problem.Scene, cancellation);
            return new PlacementSearch(problem, new() { Progress = progress }, cancellation).Run();
        });
        if (found is null)
            return new(context.Plan, "The search was stopped before it had placed any camera.");

        HashSet<string> pinned = [.. context.Plan.Pinned.Select(camera => camera.Name)];
        IEnumerable<PlannedCamera> placed =
            from camera in found.Cameras
            where !camera.IsFixed
            select new PlannedCamera(camera, pinned.Contains(camera.Name));
        EditedPlan plan = context.Plan with { Cameras = [.. placed] };
        string ending = found.Placement.Search?.StoppedBy == StopReason.Interrupted ? "was stopped at" : "reached";
        string before = Assessment.TextOf(live.ScoreOf(context.Plan.Placed));
        string comparison = context.Plan.Cameras.Count > 0 ? $" Undo goes back to {before}." : "";
        return new(plan, $"The search {ending} {Assessment.TextOf(found.Score)}.{comparison}");
    }

    private void Check(int models)
    {
        if (Counts.Count != models || Counts.Any(count => count is < 0 or > CameraKeys.MaxCameras))
            throw new InputException($"a search needs a count for each model. Give {models}, from 0 to {CameraKeys.MaxCameras}.");
        if (Counts.Sum() == 0)
            throw new InputException("there is no camera to place. Raise the count, or unpin a camera.");
    }
}
