using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Margins;

/// <summary>A constellation's margin in the user's terms. All but the first are about the points that are covered.</summary>
internal static class MarginFigures
{
    /// <param name="cameras">The camera of each view.</param>
    public static IReadOnlyList<Figure> Of(IObjective objective, IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        if (Margin.Of(objective) is not { } margin)
            return [];

        double[] measures = margin.OfEachPoint(margin.Sum(cameras.Zip(views, margin.TermsOf)));
        var overall = new Figure("value", "Margin", measures.Average(), "");
        CameraFrame[] frames = [.. cameras.Select(camera => new CameraFrame(camera.Pose))];
        SeenPoint[] covered =
        [
            .. margin
                .Target.Points.Select((point, i) => new SeenPoint(point.Cameras, [.. SightingsOf(point)], measures[i]))
                .Where(point => point.Sightings.Length >= point.Needed),
        ];
        if (covered.Length == 0)
            return [overall];

        List<Figure> figures =
        [
            overall,
            new("spare_camera_share", "Points with a camera to spare", Share(point => point.HasSpare), Figure.Share),
            new("median_cameras", "Median cameras on a point", Median(point => point.Sightings.Length), ""),
            new("median_angle_deg", "Median widest angle between them", Median(point => point.WidestAngleDeg), "°"),
            new("median_px_per_m", "Median sharpest view", Median(point => point.BestDensity), PixelDensity.Unit),
            new("clear_of_edge_share", "Points clear of the images' edges", Share(point => point.IsClearOfEdges), Figure.Share),
        ];
        double error = Median(point => 1000 * Accuracy.ErrorOf(point.Measure));
        if (margin.Target.LocatesPoints && double.IsFinite(error))
            figures.Add(new("median_error_mm", "Median 3D error for 1 px of noise", error, "mm"));
        return figures;

        IEnumerable<Sighting> SightingsOf(MarginPoint point) =>
            from i in Enumerable.Range(0, views.Count)
            where point.IsSeenIn(views[i])
            select new Sighting(cameras[i].Model.Lens, frames[i], frames[i].ToCamera(point.Position));

        double Share(Func<SeenPoint, bool> holds) => (double)covered.Count(holds) / covered.Length;

        double Median(Func<SeenPoint, double> value) => covered.Select(value).Order().ElementAt(covered.Length / 2);
    }

    private sealed record SeenPoint(int Needed, Sighting[] Sightings, double Measure)
    {
        /// <summary>The widest angle is found among this many cameras, which bounds its cost.</summary>
        private const int MostCompared = 32;

        public bool HasSpare => Sightings.Length > Needed;

        public bool IsClearOfEdges => Sightings.Count(sighting => sighting.EdgeDistance >= Redundancy.SafeEdgeDistance) >= Needed;

        public double BestDensity => Sightings.Max(sighting => sighting.Density);

        public double WidestAngleDeg
        {
            get
            {
                Vec3[] directions = [.. Sightings.Take(MostCompared).Select(sighting => sighting.Direction)];
                double cosine = directions.Min(first => directions.Min(first.Dot));
                return double.RadiansToDegrees(Math.Acos(Math.Clamp(cosine, -1, 1)));
            }
        }
    }
}
