namespace CellBench.Cli;

/// <summary>A gate's duty, and the DCM limit of that same gate at that same moment.</summary>
/// <param name="LimitPercent">NaN where the voltages are unknown.</param>
internal readonly record struct DutyPoint(double Percent, double LimitPercent)
{
    public bool IsDriven => Percent > 0;

    public DutyPoint NearerItsLimit(DutyPoint other) =>
        !IsDriven || other.Percent * LimitPercent > Percent * other.LimitPercent ? other : this;
}
