namespace YardController.Simulator.Plant;

/// <summary>Moves a body through one step, stopping at each mark on the way so that no force or edge comes late.</summary>
internal sealed class Motion(YardPlant plant)
{
    /// <summary>Outside a retarder, only a gust can start a standing body, and gusts are slow.</summary>
    private const int RestSteps = 50;

    /// <returns>Whether its front has met what is ahead.</returns>
    public bool Roll(Body body)
    {
        double leftS = YardPlant.StepS;
        do
        {
            double speed = body.SpeedMPerS;
            double nowS = plant.TimeS - leftS;
            int direction = speed > 0 ? 1 : speed < 0 ? -1 : body.StartingDirection(nowS);
            double obstacleM = body.Ahead?.RearM ?? body.Route.StandingM;
            if (direction == 0)
            {
                body.AccelerationMPerS2 = 0;
                body.RestsUntilStep = body.InRetarder ? 0 : plant.StepCount + RestSteps;
                return body.FrontM > obstacleM;
            }

            plant.LastMotionStep = plant.StepCount;
            double acceleration = body.AccelerationMPerS2 = body.Acceleration(direction, nowS, leftS);
            double endSpeed = speed + (acceleration * leftS);
            if (endSpeed * direction <= 0)
            {
                leftS = speed == 0 ? 0 : -speed / acceleration;
                endSpeed = 0;
            }

            double endM = body.FrontM + ((speed + endSpeed) * leftS / 2);
            double limitM = direction > 0 ? double.MinNative(body.MarkAheadM, obstacleM) : body.MarkBehindM;
            if ((limitM - endM) * direction > 0)
            {
                body.FrontM = endM;
                body.SpeedMPerS = endSpeed;
                return endM > obstacleM;
            }

            leftS = plant.TimeS - nowS - RollTo(body, limitM, direction);
            if (direction > 0 && limitM == obstacleM)
            {
                return true;
            }

            plant.Wheels.PassMark(body, direction, leftS);
        }
        while (leftS > 0 && body.SpeedMPerS != 0);

        return false;
    }

    /// <summary>Moves a body that the locomotive pushes.</summary>
    public void Push(Body body, double frontM, double speedMPerS)
    {
        body.SpeedMPerS = speedMPerS;
        while (body.MarkAheadM <= frontM)
        {
            body.FrontM = Math.Max(body.FrontM, body.MarkAheadM);
            plant.Wheels.PassMark(body, 1, speedMPerS > 0 ? Math.Min(YardPlant.StepS, (frontM - body.FrontM) / speedMPerS) : 0);
        }

        body.FrontM = Math.Max(body.FrontM, frontM);
    }

    /// <summary>Moves a body that the locomotive draws back through one step.</summary>
    public void Pull(Body body, double speedMPerS)
    {
        double frontM = body.FrontM - (speedMPerS * YardPlant.StepS);
        body.SpeedMPerS = -speedMPerS;
        while (body.MarkBehindM >= frontM)
        {
            body.FrontM = Math.Min(body.FrontM, body.MarkBehindM);
            plant.Wheels.PassMark(body, -1, (body.FrontM - frontM) / speedMPerS);
        }

        body.FrontM = frontM;
    }

    /// <returns>The time that it took.</returns>
    private static double RollTo(Body body, double limitM, int direction)
    {
        double runM = limitM - body.FrontM;
        if (runM * direction <= 0)
        {
            return 0;
        }

        double speed = body.SpeedMPerS;
        body.FrontM = limitM;
        body.SpeedMPerS = direction * Math.Sqrt(Math.Max(0, (speed * speed) + (2 * body.AccelerationMPerS2 * runM)));
        return 2 * runM / (speed + body.SpeedMPerS);
    }
}
