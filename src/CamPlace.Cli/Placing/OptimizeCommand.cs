using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Planning;

namespace CamPlace.Cli.Placing;

internal static class OptimizeCommand
{
    public static Command Create(Host host)
    {
        Option[] options =
        [
            new Option<bool>("--fewest") { Description = "Find the fewest cameras that reach the score of --require." },
            new Option<bool>("--cheapest")
            {
                Description = "Find the mix of camera models with the least total price that reaches the score of --require.",
            },
            new NumberOption<double>("--budget", "AMOUNT", "Find the mix of camera models with the best score for this money."),
            new Option<bool>("--resume") { Description = "Go on from the checkpoint in the output folder, if there is one." },
            .. Outcome.Options(),
        ];
        return Job.Command(host, "optimize", "Find the best constellation of cameras.", options, Run)
            .WithExamples(
                "camplace optimize scene.obj --cams 6",
                "camplace optimize --config cell.yaml --set cameras.fov_deg=50 --max-seconds 30",
                "camplace optimize hall.ifc --fewest --require 0.95",
                "camplace optimize --config shop.yaml --cheapest --require 0.9"
            );
    }

    private static int Run(Job job)
    {
        job.Config.Solver.Check();
        var outcome = new Outcome(job);
        var options = new OptimizeOptions
        {
            FewestFor = FewestFor(job, outcome.Required),
            CheapestFor = CheapestFor(job, outcome.Required),
            Budget = job.Parsed.GetValue<double?>("--budget"),
            Folder = job.Folder,
            Resume = job.Parsed.GetValue<bool>("--resume"),
        };
        options.Check(job.Config);

        PlanningProblem problem = job.Problem;
        Plan plan = ProgressDisplay.Show(job, show => problem.Optimize(options with { Progress = show }, job.Cancellation));
        int code = outcome.Deliver(plan);
        if (plan.CanResume)
            job.Log.Inform("To go on, repeat the command with --resume.");
        return code;
    }

    /// <summary>The score for which to find the fewest cameras; null without --fewest.</summary>
    private static double? FewestFor(Job job, double? required)
    {
        if (!job.Parsed.GetValue<bool>("--fewest"))
            return null;
        if (job.Parsed.GetValue<bool>("--cheapest") || job.Parsed.GetValue<double?>("--budget") is not null)
            throw new InputException("--fewest counts cameras, but --cheapest and --budget go by their prices. Leave one out.");
        return required > 0
            ? required
            : throw new InputException("--fewest needs a score to reach. Add one above 0, such as --require 0.95.");
    }

    /// <summary>The score for which to find the cheapest mix; null without --cheapest, or if it has only a budget.</summary>
    private static double? CheapestFor(Job job, double? required)
    {
        bool hasOnlyBudget = required is null && job.Parsed.GetValue<double?>("--budget") is not null;
        if (!job.Parsed.GetValue<bool>("--cheapest") || hasOnlyBudget)
            return null;
        return required > 0
            ? required
            : throw new InputException("--cheapest needs a score above 0, such as --require 0.95, or a --budget to spend.");
    }
}
