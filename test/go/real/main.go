// Command real holds values of widely used libraries.
package main

import (
	"runtime"
	"time"

	"example.com/spewtest/rebuild"
	"github.com/google/uuid"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/descriptorpb"
	"google.golang.org/protobuf/types/known/structpb"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/intstr"
)

func deployment() *appsv1.Deployment {
	labels := map[string]string{"app": "web", "app.kubernetes.io/managed-by": "tests"}
	surge := intstr.FromString("25%")
	created := metav1.NewTime(time.Unix(1e9, 0))
	container := corev1.Container{
		Name:  "web",
		Image: "example.com/web:1.2",
		Args:  []string{"--port", "8080"},
		Ports: []corev1.ContainerPort{{Name: "http", ContainerPort: 8080, Protocol: corev1.ProtocolTCP}},
		Env: []corev1.EnvVar{
			{Name: "MODE", Value: "live"},
			{Name: "POD", ValueFrom: &corev1.EnvVarSource{FieldRef: &corev1.ObjectFieldSelector{FieldPath: "metadata.name"}}},
		},
		Resources: corev1.ResourceRequirements{
			Limits:   corev1.ResourceList{"cpu": resource.MustParse("500m"), "memory": resource.MustParse("128Mi"), "disk": resource.MustParse("1Gi")},
			Requests: corev1.ResourceList{"cpu": resource.MustParse("0.5"), "gpu": *resource.NewQuantity(2, resource.DecimalSI)},
		},
		LivenessProbe: &corev1.Probe{
			ProbeHandler:  corev1.ProbeHandler{HTTPGet: &corev1.HTTPGetAction{Path: "/ok", Port: intstr.FromInt32(8080)}},
			PeriodSeconds: 10,
		},
		SecurityContext: &corev1.SecurityContext{RunAsUser: new(int64(1000)), Privileged: new(false)},
	}
	return &appsv1.Deployment{
		TypeMeta:   metav1.TypeMeta{Kind: "Deployment", APIVersion: "apps/v1"},
		ObjectMeta: metav1.ObjectMeta{Name: "web", UID: "1-2", Labels: labels, CreationTimestamp: created, DeletionTimestamp: &created},
		Spec: appsv1.DeploymentSpec{
			Replicas: new(int32(3)),
			Selector: &metav1.LabelSelector{MatchLabels: labels},
			Strategy: appsv1.DeploymentStrategy{Type: "RollingUpdate", RollingUpdate: &appsv1.RollingUpdateDeployment{MaxSurge: &surge}},
			Template: corev1.PodTemplateSpec{
				ObjectMeta: metav1.ObjectMeta{Labels: labels},
				Spec: corev1.PodSpec{
					Containers: []corev1.Container{container},
					Volumes:    []corev1.Volume{{Name: "tmp", VolumeSource: corev1.VolumeSource{EmptyDir: &corev1.EmptyDirVolumeSource{SizeLimit: new(resource.MustParse("1e3"))}}}},
				},
			},
		},
		Status: appsv1.DeploymentStatus{Conditions: []appsv1.DeploymentCondition{{Type: "Available", Status: "True", LastUpdateTime: created}}},
	}
}

func messages() []proto.Message {
	object, _ := structpb.NewStruct(map[string]any{"n": 1.0, "list": []any{"a", nil}})
	field := &descriptorpb.FieldDescriptorProto{Name: new("id"), Number: new(int32(1)), Type: descriptorpb.FieldDescriptorProto_TYPE_INT64.Enum()}
	return []proto.Message{object, &descriptorpb.DescriptorProto{Name: new("M"), Field: []*descriptorpb.FieldDescriptorProto{field}}}
}

func main() {
	rebuild.Add("deployment", deployment())
	rebuild.Add("UUID", uuid.MustParse("6ba7b810-9dad-11d1-80b4-00c04fd430c8"), `uuid.MustParse("6ba7b810-9dad-11d1-80b4-00c04fd430c8")`)
	sent := messages()
	rebuild.Add("protobuf messages", sent)
	rebuild.Check()
	// Only the run that is read marshals them, so the literal has to equal a message that is new.
	for _, message := range sent {
		if _, err := proto.Marshal(message); err != nil {
			panic(err)
		}
	}
	runtime.Breakpoint()
}
