! A piston drives a detonation into carbon and oxygen: Lagrangian hydro, and a burn after each step.
!
!   cc -O2 -c splitburn.c && gfortran -O2 splitburn.f90 examples/piston.f90 splitburn.o -o piston && ./piston
program piston_in_a_tube
  use, intrinsic :: iso_c_binding
  use splitburn
  implicit none

  integer, parameter :: cells = 100
  real(c_double), parameter :: width = 1d5, fuel_density = 1d8, piston = 9d8, end_time = 6d-3
  real(c_double), parameter :: mass = fuel_density * width
  real(c_double) :: position(0:cells), velocity(0:cells) = 0, density(cells) = fuel_density, viscosity(cells)
  real(c_double) :: fractions(splitburn_species_count, cells), time = 0, step, release = 0
  integer(c_int8_t) :: memos(splitburn_memo_bytes, cells) = 0_c_int8_t
  type(splitburn_state) :: state(cells)
  type(c_ptr) :: workspace
  integer :: i, burnt

  workspace = splitburn_create()
  if (.not. c_associated(workspace)) error stop 'no memory'
  position = [(i * width, i = 0, cells)]
  velocity(0) = piston
  state%temperature = 3d8
  do i = 1, cells
    fractions(:, i) = merge(0.5d0, 0d0, splitburn_species == 'c12' .or. splitburn_species == 'o16')
    call require(splitburn_eos_from_temperature(workspace, density(i), fractions(:, i), state(i)))
  end do

  do while (time < end_time)
    call move()
    do i = 1, cells
      call require(splitburn_eos_from_energy(workspace, density(i), fractions(:, i), state(i)))
      if (state(i)%temperature < 5d8 .or. viscosity(i) > 0.2d0 * state(i)%pressure) cycle
      call require(splitburn_burn(workspace, density(i), step, state(i)%temperature, fractions(:, i), release, &
                                  memos(:, i)))
      state(i)%energy = state(i)%energy + release
      call require(splitburn_eos_from_energy(workspace, density(i), fractions(:, i), state(i)))
    end do
  end do
  call splitburn_destroy(workspace)
  burnt = count(state%temperature > 3d9)
  print '(a, es9.3, a, es9.3, a)', 'front ', burnt * width / end_time, ' cm/s, ash ', &
    state(burnt / 2 + 1)%temperature, ' K'

contains

  ! Von Neumann and Richtmyer's scheme, between the piston and a wall.
  subroutine move()
    real(c_double) :: closing(cells), push(cells)
    closing = max(velocity(:cells - 1) - velocity(1:), 0d0)
    viscosity = density * closing * (0.5d0 * state%sound_speed + closing)
    step = min(end_time - time, 0.2d0 * minval(mass / density / (state%sound_speed + 2 * closing)))
    push = state%pressure + viscosity
    velocity(1:cells - 1) = velocity(1:cells - 1) + step * (push(:cells - 1) - push(2:)) / mass
    position = position + step * velocity
    state%energy = state%energy - step * push * (velocity(1:) - velocity(:cells - 1)) / mass
    density = mass / (position(1:) - position(:cells - 1))
    time = time + step
  end subroutine

  subroutine require(status)
    integer(c_int), intent(in) :: status
    if (status /= splitburn_done) error stop 'a cell has failed'
  end subroutine
end program
