using CamPlace.Planning;

using var problem = PlanningProblem.Open(args[0], new() { Settings = ["cameras.count=4"] });
Plan plan = problem.Optimize();
foreach (var camera in plan.Cameras)
    Console.WriteLine($"{camera.Name} at {camera.Pose.Position}");
plan.Save("plan"); // result.json, report.html and plan.png
